using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Sourcing;

/// <summary>All that is needed to decide one part alone.</summary>
internal sealed record PartInputs(Part Part, DateOnly Today)
{
    /// <summary>All its offers, valid today or not.</summary>
    public IReadOnlyList<Offer> Offers { get; init; } = [];

    public IReadOnlyList<Build> Builds { get; init; } = [];

    /// <summary>The machines that its builds name.</summary>
    public IReadOnlyList<Machine> Machines { get; init; } = [];

    public IReadOnlyList<PartUse> Uses { get; init; } = [];

    /// <summary>Direct demand as fitted from history. The part's own demand columns override it.</summary>
    public FittedDemand Fitted { get; init; } = FittedDemand.None;

    /// <summary>The service group in force for it.</summary>
    public ServiceGroup? Group { get; init; }

    /// <summary>Their histories are in <see cref="Fitted"/>, and their repairs in <see cref="Uses"/>.</summary>
    public IReadOnlyList<Predecessor> Predecessors { get; init; } = [];

    /// <summary>Those that the plan uses in the place of the quoted ones.</summary>
    public IReadOnlyList<MeasuredLeadTime> LeadTimes { get; init; } = [];

    public IReadOnlyList<PurchaseOrder> Orders { get; init; } = [];

    public Settings Settings { get; init; } = new();

    public IReadOnlyList<ExchangeRate> ExchangeRates { get; init; } = [];

    /// <summary>All that the catalog describes.</summary>
    public IReadOnlyList<Site> Sites { get; init; } = [];

    public IReadOnlyList<StockPoint> StockPoints { get; init; } = [];

    /// <summary>From its histories that name a site.</summary>
    public IReadOnlyList<SiteFit> SiteFits { get; init; } = [];

    /// <summary>The service groups in force for its stock points, or more.</summary>
    public IReadOnlyList<ServiceGroup> SiteGroups { get; init; } = [];

    /// <summary>Set once these are the inputs of one stock point. See <see cref="Places"/>.</summary>
    internal Site? Site { get; init; }

    /// <summary>At a depot, the demand of the sites that it supplies.</summary>
    internal RequestStream[] SiteOrders { get; init; } = [];

    internal Need GroupNeed { get; init; } = Need.OfGroup;

    /// <summary>The inputs of each of its stock points, as those of a part without sites.</summary>
    internal PartInputs[] Places => Placement.Of(this);

    internal DirectDemand Direct => DirectDemand.Of(Part, Fitted, Predecessors, isGrouped: Group is not null);

    /// <summary>Whether what names no site belongs here.</summary>
    internal bool IsHome { get; init; } = true;

    /// <summary>The groups whose targets depend on it.</summary>
    internal IEnumerable<ServiceGroup> CountingGroups =>
        Places.Where(place => place.Group is not null && place.Direct.Streams.Length > 0).Select(place => place.Group!);

    /// <summary>The stock point at a site, or with null its home. Null where it has none there.</summary>
    internal PartInputs? PlaceOf(string? site) => Array.Find(Places, place => site is null ? place.IsHome : Ids.Same(place.Site?.Id, site));
}
