using System.Text.Json;
using System.Text.Json.Nodes;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Grains.Jobs;
using SparesGrains.Grains.Storage.Records;
using static SparesGrains.Cluster.Tests.Storage.States;

namespace SparesGrains.Cluster.Tests.Storage;

/// <summary>The journals, the jobs and the uploads of format 1 are read whole.</summary>
public sealed class Format1Tests
{
    private const string Time = "2026-03-04T05:06:07+00:00";
    private const string Choice = """{"option":"am_rush","source":"B","reorder_point":1,"order_quantity":2}""";
    private const string Brief = $$"""{"choice":{{Choice}},"annual_cost":7,"fill_rate":0.5}""";

    private static readonly Dictionary<string, string> Sample = File.ReadLines(
            Path.Combine(Repository.Root, "tests", "SparesGrains.Cluster.Tests", "Storage", "format-1.txt")
        )
        .Select(line => line.Split(' ', 2))
        .ToDictionary(line => line[0], line => line[1]);

    [Fact]
    public void No_field_of_an_inbox_is_lost()
    {
        // The sample is too short to have a snapshot.
        const string Event = $$$"""
            {"source":"s","id":"i","change":{"type":"spares.part.changed","values":{"sku":"A","name":null}},"time":"{{{Time}}}",
             "sender":"me","realm":"OEM","received":"{{{Time}}}","dismisses":{{{Choice}}},"summary":"Dismissed"}
            """;
        const string Rest = $$$"""
            {"snapshot":{"accepted":5,"queued":6,"seen":"AQIDBAUGBwg=","pending":[{"number":6,"arrival":{"event":{{{Event}}},"trace":"t"}}],
             "recent":[{"event":{{{Event}}},"outcome":"no_effect","summary":"a"}],
             "unmatched":[{"event":{{{Event}}},"outcome":"unmatched","summary":"b"}]},
             "matched":{"key":"k","outcome":"applied","summary":"c"},"clear_unmatched":true}
            """;

        Assert.All([.. EntriesOf("inbox"), Rest], entry =>
            AssertKept<StoredInboxEntry>(entry, stored => InboxMapper.ToStored(InboxMapper.ToWorking(stored)))
        );
    }

    [Fact]
    public void No_field_of_a_view_is_lost()
    {
        // The sample has no snapshot, no webhook and no quote that runs out.
        const string Message = $$$"""
            {"endpoint":"erp","sku":"A","version":3,"time":"{{{Time}}}",
             "recommendation":{"sku":"A","name":"n","from":{{{Brief}}},"to":{{{Brief}}},"saving":1,"reason":"r","dismissed":true}}
            """;
        const string Rest = $$$"""
            {"rows":[{"of":{"kind":"part","key":"A"},"version":3,
               "part":{"plan":{"sku":"A"},"lrus":1,"changed":"{{{Time}}}","due":"2027-01-02"}}],
             "endpoints":["erp"],"time":"{{{Time}}}","sent":[{{{Message}}}],"unsent":[{{{Message}}}],
             "changes":[{"sku":"A","time":"{{{Time}}}","via":"LRU L","before":{{{Brief}}},"reason":"r",
               "cause":{"kind":"calendar","id":"i","source":"s","time":"{{{Time}}}","subject":"A","summary":"c"}}]}
            """;

        Assert.All([.. EntriesOf("view"), Rest], entry =>
            AssertKept<StoredViewEntry>(entry, stored => ViewMapper.ToStored(ViewMapper.ToWorking(stored)))
        );
    }

    [Fact]
    public async Task The_jobs_keep_their_history_the_settings_and_their_uploads()
    {
        var old = JsonNode.Parse(Sample["jobs/0"])!;
        old["state"]!["common"]!["settings"]!["holding_rate"] = 0.3;
        old["state"]!["common"]!["exchange_rates"] = JsonNode.Parse("""[{"currency":"USD","rate":0.9}]""");
        var storage = Holding(new Dictionary<string, string>(Sample) { ["jobs/0"] = old.ToJsonString() });

        var first = await OpenJobsAsync(storage);
        await first.UpdateAsync(state => state with { Jobs = state.Jobs.RemoveAll(job => job.StartedBy == "upgrade") });
        var again = await OpenJobsAsync(storage);

        var written = JsonNode.Parse(storage.Records["jobs/0"].Json)!;
        Assert.Equal(2, (int)written["format"]!);
        Assert.Equal(Leaves(old["state"]!["jobs"]).Order(), Leaves(written["state"]!["jobs"]).Order());
        Assert.Equal(Leaves(old["state"]!["uploads"]).Order(), Leaves(written["state"]!["uploads"]).Order());
        Assert.Equal((1, 0.3), (again.State.TimesApplied, again.State.Common.Settings.HoldingRate));
        Assert.Equal(("USD", 0.9), again.State.Common.ExchangeRates.Select(one => (one.Currency, one.Rate)).Single());
        var (id, upload) = again.State.Uploads.Single();
        var catalog = (await again.ReadUploadAsync(id, upload)).Rows!;
        Assert.Equal(("AB/12#3", 100), (catalog.Parts.Single().Sku, catalog.Offers.Single().Price));
    }

    [Fact]
    public async Task One_reoptimisation_is_queued_however_often_the_store_is_opened()
    {
        var storage = Holding(Sample);
        await OpenJobsAsync(storage);
        var jobs = await OpenJobsAsync(storage);
        var queued = Assert.Single(jobs.State.Jobs, job => job.Kind == JobKind.Reoptimisation);
        Assert.Equal(JobState.Queued, queued.State);

        await jobs.UpdateAsync(state => state.Change(queued.Id, job => job with { State = JobState.Done }));

        var later = await OpenJobsAsync(storage);
        Assert.Equal(JobState.Done, Assert.Single(later.State.Jobs, job => job.Kind == JobKind.Reoptimisation).State);
    }

    private static async Task<JobsStore> OpenJobsAsync(FaultyStore storage)
    {
        var jobs = new JobsStore(On(storage), TimeProvider.System);
        await jobs.RefreshAsync();
        return jobs;
    }

    private static List<string> EntriesOf(string kind)
    {
        var entries = Sample
            .Where(line => line.Key.StartsWith(kind, StringComparison.Ordinal))
            .SelectMany(line => JsonNode.Parse(line.Value)!["state"]!["entries"]!.AsArray())
            .Select(entry => entry!.ToJsonString())
            .ToList();
        Assert.NotEmpty(entries);
        return entries;
    }

    private static void AssertKept<TStored>(string json, Func<TStored, TStored> throughWorkingType)
    {
        var stored = JsonSerializer.Deserialize<TStored>(json, SparesSerialization.Json)!;
        var again = JsonSerializer.SerializeToNode(throughWorkingType(stored), SparesSerialization.Json);
        Assert.Empty(Leaves(JsonNode.Parse(json)).Except(Leaves(again)));
    }
}
