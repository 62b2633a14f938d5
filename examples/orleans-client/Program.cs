using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;

var builder = Host.CreateEmptyApplicationBuilder(null);
builder.UseOrleansClient(client => client.UseLocalhostClustering(int.Parse(args[0], null), "spares", "spares"));
builder.Services.AddLiveFleet();
using var host = builder.Build();
await host.StartAsync();

var fleet = host.Services.GetRequiredService<LiveFleet>();
var data = JsonSerializer.SerializeToElement(
    new
    {
        sku = "F3",
        supplier = "OEM",
        price = 48.5,
    }
);
var receipt = await fleet.SendAsync([new FeedEvent("urn:supplier:oem", "q-1042", "spares.offer.changed", data)]);
while ((await fleet.StatusAsync()).Pending > 0)
{
    await Task.Delay(100);
}

var choice = (await fleet.PlanOfAsync("F3"))?.Plan?.Choice;
Console.WriteLine($"Stored: {receipt.Stored}. F3 comes from {choice?.Source}.");
await host.StopAsync();
