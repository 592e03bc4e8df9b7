using WindPipeline.Hosting;
using WindPipeline.Hosting.Inbox;
using WindPipeline.Runs.Workers;
using WindPipeline.Web;

return await ServiceHost.RunServiceAsync("ingest", host => host.AddInbox(Deployment.Text("INBOX")).AddUploads());
