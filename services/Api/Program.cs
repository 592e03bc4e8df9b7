using WindPipeline.Hosting;
using WindPipeline.Web;

return await ServiceHost.RunServiceAsync("api", host => host.AddApi());
