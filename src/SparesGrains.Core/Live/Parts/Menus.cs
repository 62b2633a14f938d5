using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Parts;

namespace SparesGrains.Core.Live.Parts;

/// <summary>What a part can offer one of its LRUs without breaking the caps of the others.</summary>
internal sealed class Menus(PartNode part, Turn turn)
{
    private readonly PartModel model = new(part.Inputs);
    private readonly PartTerms terms = Deciding.Admitted(part.Terms);

    /// <summary>Its present choice comes first. Costs include what the other LRUs charge for lateness.</summary>
    public MenuEntry[] For(string lru)
    {
        var others = new PartTerms(LruLink.Combine(part.Lrus.Where(link => !Ids.Same(link.Lru, lru))), []);
        var capped = terms with
        {
            Needs = [.. terms.Needs.Select(need => need with { Cap = turn.IsFree ? others.Of(need.Need).Cap : part.Service!.Of(need.Need).Late })],
        };
        MenuEntry Entry(Planning.Choice? choice, double cost, PartService service) =>
            new(choice, cost + service.Needs.Sum(need => others.Of(need.Need).Price * need.Late), service);
        return
        [
            Entry(part.Choice, part.Plan.Plan?.AnnualCost ?? 0, part.Service!),
            .. model.Menu(capped, part.Choice).Where(item => item.Choice != part.Choice).Select(item => Entry(item.Choice, item.Cost, model.ServiceOf(item))),
        ];
    }
}
