using System.Text.Json;
using SparesGrains.Core;
using SparesGrains.Core.Planning;

namespace SparesGrains.Files.Writing;

/// <summary>Writes a plan's files.</summary>
internal static class PlanWriter
{
    private const string SummaryFile = "summary.json";

    private static readonly JsonSerializerOptions Indented = new(Vocabulary.Json) { WriteIndented = true, NewLine = "\n" };

    public static IEnumerable<string> FileNames =>
        ReportsOf(new(), null)
            .Select(report => $"{report.Name}.csv")
            .Concat(Enum.GetValues<Erp>().Select(erp => $"{ErpColumns.NameOf(erp)}.csv"))
            .Append(SummaryFile);

    /// <param name="path">A folder, or a workbook if it ends in .xlsx.</param>
    public static void Write(FleetPlan plan, string path, PlanNotes? notes = null)
    {
        if (OutputFile.IsWorkbook(path))
        {
            OutputFile.Replace(path, stream => PlanWorkbook.WriteAsync(plan, stream, notes).GetAwaiter().GetResult());
            return;
        }

        new ParallelRunner(Environment.ProcessorCount, CancellationToken.None).Each(ReportsOf(plan, notes), report => report.WriteTo(path));
        OutputFile.Replace(Path.Combine(path, SummaryFile), stream => WriteSummary(plan, stream, notes));
    }

    public static List<Report> ReportsOf(FleetPlan plan, PlanNotes? notes) =>
        [
            Report.Of("plan", PlanColumns.Parts, plan.Parts),
            Report.Of("options", PlanColumns.Options, plan.Parts.SelectMany(PlanColumns.OptionRows)),
            Report.Of("lru_service", PlanColumns.Lrus, plan.Lrus),
            Report.Of("machine_load", PlanColumns.Machines, plan.Machines),
            Report.Of("data_quality", PlanColumns.Doubts, (notes ?? PlanNotes.None).Doubts),
            Report.Of("actions", PlanColumns.Actions, plan.Actions),
            Report.Of("group_service", PlanColumns.Groups, plan.Groups),
            Report.Of("site_plan", PlanColumns.StockPoints, PlanColumns.StockPointRows(plan.Parts)),
            .. notes?.WriteBack is { } writeBack ? [writeBack] : Array.Empty<Report>(),
        ];

    private static void WriteSummary(FleetPlan plan, Stream stream, PlanNotes? notes)
    {
        JsonSerializer.Serialize(stream, new PlanSummary(plan, notes ?? PlanNotes.None), Indented);
        stream.WriteByte((byte)'\n');
    }
}
