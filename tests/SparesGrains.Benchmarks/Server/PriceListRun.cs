using System.Text.Json.Nodes;
using SparesGrains.Core;
using SparesGrains.Core.Generation;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Server;

/// <summary>A yearly price list: every offer's price and lead time move by up to a fifth. The fleet has a fifth of the usual size.</summary>
internal static class PriceListRun
{
    public static async IAsyncEnumerable<Row> Run(int usualParts)
    {
        var (parts, random) = (usualParts / 5, new Random(1));
        using var folder = new TempFolder();
        await ProcessRun.Of("generate", "--parts", $"{parts}", "--seed", "1", "--out", folder["fleet"]);
        double Moved(double value) => value * (0.8 + (0.4 * random.NextDouble()));
        var offers = SyntheticFleet.Generate(parts, seed: 1).Offers.Where(offer => offer.BreakQuantity is null).ToList();
        await File.WriteAllLinesAsync(
            folder["prices.csv"],
            offers
                .Select(offer =>
                    $"{offer.Sku},{offer.Supplier},{(offer.Process ?? default).ToName()},{Moved(offer.Price):F4},{Moved(offer.LeadTime.Days):F2}"
                )
                .Prepend("sku,supplier,process,price,lead_time_days")
        );
        await using var server = await SparesServer.StartAsync(new() { Data = folder["data"], Environment = SparesProgram.AtFullSpeed });
        string[] url = ["--server", server.Url.ToString()];

        var import = await ProcessRun.Of(["import", folder["fleet"], .. url]);
        var list = await ProcessRun.Of(["send", folder["prices.csv"], .. url]);

        await ProcessRun.Of(["export", "--out", folder["live"], .. url]);
        await ProcessRun.Of("plan", folder["live/catalog"], "--out", folder["fresh"]);
        double CostOf(string plan) => (double)JsonNode.Parse(File.ReadAllText(folder[$"{plan}/summary.json"]))!["annual_cost"]!;
        var (times, excess) = (list.Seconds / import.Seconds, (CostOf("live") / CostOf("fresh")) - 1);
        yield return new(
            $"new terms for all {offers.Count:N0} offers of {parts:N0} parts, until settled",
            $"{times:F1} times their import ({list.Seconds:F0} s against {import.Seconds:F0} s), {excess:+0.00%;-0.00%} against a fresh plan"
        );
    }
}
