using WindPipeline.Hosting;
using WindPipeline.Hosting.Scheduling;

return await ServiceHost.RunServiceAsync("scheduler", host => host.AddScheduler());
