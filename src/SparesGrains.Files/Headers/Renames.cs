using SparesGrains.Files.Reading;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Headers;

/// <summary>The meanings that the user gave to headers with --map.</summary>
internal sealed class Renames
{
    public const string Ignore = "ignore";

    private readonly Dictionary<string, (string Header, string Target)> byHeader = [];
    private readonly HashSet<string> used = [];

    public Renames(ReadContext context)
    {
        foreach (var map in context.Options.Map)
        {
            var at = map.LastIndexOf('=');
            var (header, target) = (map[..Math.Max(at, 0)].Trim(), map[(at + 1)..].Trim());
            if (header.Length == 0 || target.Length == 0)
            {
                context.Error(new("--map", Value: map), "must be a header, = and a column, as in --map \"Part no=sku\"");
            }
            else if (target != Ignore && DateText.Parse(target) is null && Shapes.OfCatalog.All(shape => shape.Bind(0, target) is null))
            {
                var nearest = Shapes.OfCatalog.Select(shape => shape.Nearest(target)).FirstOrDefault(name => name is not null);
                context.Error(
                    new("--map", Value: target),
                    $"is not a column of a catalog{(nearest is null ? "" : $". Did you mean {nearest}?")}"
                );
            }
            else
            {
                byHeader[KeyOf(header)] = (header, target);
            }
        }
    }

    public string? TargetOf(string header) => byHeader.TryGetValue(KeyOf(header), out var map) ? map.Target : null;

    public void MarkUsed(string header) => used.Add(KeyOf(header));

    public void ReportUnused(ReadContext context)
    {
        foreach (var (_, (header, target)) in byHeader.Where(map => !used.Contains(map.Key)))
        {
            context.Error(
                new("--map", Value: header),
                $"is not a header{(target == Ignore ? "" : $" of any table that has the column {target}")}"
            );
        }
    }

    /// <summary>Signs count, so that "Price €" and "Price $" can be told apart.</summary>
    private static string KeyOf(string header) =>
        string.Concat(header.Where(one => !char.IsWhiteSpace(one) && one != '_')).ToLowerInvariant();
}
