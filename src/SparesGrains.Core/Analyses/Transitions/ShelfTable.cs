namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>A value for each shelf of up to <paramref name="bound"/> units. There are no printed units before AM is prepared.</summary>
internal sealed class ShelfTable<T>(int bound)
    where T : struct
{
    private readonly T[] cells = new T[(bound + 1) * (bound + 4)];

    public ref T this[Shelf shelf] => ref cells[Start(shelf.Ready, shelf.Printed) + shelf.Conventional];

    public int MostPrinted(Readiness ready) => ready.Prepared ? bound : 0;

    /// <summary>The shelves with so many printed units, by their conventional units.</summary>
    public Span<T> Row(Readiness ready, int printed) => cells.AsSpan(Start(ready, printed), bound - printed + 1);

    public void Fill(T value) => Array.Fill(cells, value);

    public IEnumerable<Shelf> Shelves()
    {
        foreach (var ready in Readiness.All)
        {
            for (var printed = 0; printed <= MostPrinted(ready); printed++)
            {
                for (var conventional = 0; conventional <= bound - printed; conventional++)
                {
                    yield return new(conventional, printed, ready);
                }
            }
        }
    }

    /// <summary>Two rows before AM is prepared, then a triangle without tooling and one with it.</summary>
    private int Start(Readiness ready, int printed)
    {
        var width = bound + 1;
        return ready.Prepared
            ? (2 * width) + (ready.Tooling ? width * (width + 1) / 2 : 0) + (printed * width) - (printed * (printed - 1) / 2)
            : ready.Index * width;
    }
}
