using LabService;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Tailfit.Host;

HostApplicationBuilder builder = Host.CreateApplicationBuilder(args);
var folders = LabFolders.Create(builder.Configuration["folder"] ?? "lab");
builder.Services.AddTailfit(options => options.PluginFolders.Add(folders.Plugins));
builder.Services.AddSingleton(folders).AddHostedService<Watcher>();
builder.Build().Run();
