using WindPipeline.Hosting;
using WindPipeline.Runs.Workers;

return await ServiceHost.RunServiceAsync("worker", host => host.AddWorker(Deployment.Slots));
