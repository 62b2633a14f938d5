namespace SparesGrains.Files.Headers;

internal static class Spelling
{
    /// <summary>The name that the text most likely is a typing error for, if any is near enough.</summary>
    public static string? Nearest(string text, IEnumerable<string> names)
    {
        var typed = HeaderText.Squash(text);
        var slips = typed.Length switch
        {
            < 4 => 0,
            < 8 => 1,
            _ => 2,
        };
        return names
            .Select(name => (Name: name, Plain: HeaderText.Squash(name)))
            .Where(one => Math.Abs(one.Plain.Length - typed.Length) <= slips)
            .Select(one => (one.Name, Distance: Distance(typed, one.Plain)))
            .Where(one => one.Distance <= slips)
            .OrderBy(one => one.Distance)
            .Select(one => one.Name)
            .FirstOrDefault();
    }

    /// <summary>Levenshtein's.</summary>
    private static int Distance(string one, string other)
    {
        var row = Enumerable.Range(0, other.Length + 1).ToArray();
        foreach (var letter in one)
        {
            var diagonal = row[0]++;
            for (var at = 1; at < row.Length; at++)
            {
                (diagonal, row[at]) = (row[at], Math.Min(diagonal + (letter == other[at - 1] ? 0 : 1), Math.Min(row[at], row[at - 1]) + 1));
            }
        }

        return row[^1];
    }
}
