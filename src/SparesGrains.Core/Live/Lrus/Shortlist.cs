using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Live.Lrus;

/// <summary>The parts that an LRU asks first when it has to weigh them again.</summary>
internal static class Shortlist
{
    /// <summary>A part of more LRUs than this is common, like a bolt.</summary>
    public const int MostLrusOfOrdinaryPart = 10;

    private const int ForEachTarget = 12;

    /// <summary>The share of the lateness allowed that a common part must cause to be asked.</summary>
    private const double Notable = 0.25;

    /// <summary>Those that have just moved, and those that cause the most lateness, where a step of stock counts most.</summary>
    public static IEnumerable<Member> Of(IReadOnlyList<Member> members, IEnumerable<string> moved, Budgets budgets)
    {
        var listed = moved.ToHashSet(Ids.Comparer);
        listed.ExceptWith(members.Where(member => member.IsCommon).Select(member => member.Service.Sku));
        for (var target = 0; target < budgets.Model.Targets.Length; target++)
        {
            listed.UnionWith(
                members
                    .Select(member => (member.Service.Sku, member.IsCommon, Use: budgets.Use(target, member.Service)))
                    .Where(part => !part.IsCommon || part.Use > Notable * budgets.Allowed)
                    .OrderByDescending(part => part.Use)
                    .Take(ForEachTarget)
                    .Select(part => part.Sku)
            );
        }

        return listed.Count == 0 ? members : members.Where(member => listed.Contains(member.Service.Sku));
    }
}
