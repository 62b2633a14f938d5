using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Decisions;

/// <summary>A part's recommendation, or its pin, with what a planner can do about it.</summary>
internal sealed record DecisionCard(PartPlan Part, Recommendation? Recommendation)
{
    /// <summary>False on the part's own page.</summary>
    public bool NamesPart { get; init; } = true;

    public string PinUrl => Links.Api + Links.Part(Part.Sku) + "/pin";

    /// <summary>It carries the choice that is shown, so that the API refuses it if the plan has moved on.</summary>
    public string UrlOf(string decision) =>
        $"{Links.Api}/recommendations/{UrlIds.Write(Part.Sku)}/{decision}?token={Uri.EscapeDataString(Recommendation!.Token)}";
}
