using SparesGrains.Contracts.Views;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Lists;

/// <summary>Which page of a list is shown, and the links to the others.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Name">The query parameter that holds the number.</param>
internal sealed record Pager(Address Address, int Number, int Size, int Total, string Name)
{
    public const int UsualSize = 50;

    public int Pages => Math.Max(1, (Total + Size - 1) / Size);

    public int Offset => (Number - 1) * Size;

    /// <summary>Reads the page that the address asks for, or the last one if the list has become shorter.</summary>
    /// <param name="read">Takes an offset and a limit.</param>
    public static async Task<Listing<T>> ReadAsync<T>(
        Address address,
        Func<int, int, Task<Page<T>>> read,
        int size = UsualSize,
        string name = "page"
    )
    {
        var asked = Asked(address, name);
        var page = await read((asked - 1) * size, size);
        var pager = new Pager(address, asked, size, page.Total, name).Within();
        return new(pager.Number == asked ? page.Items : (await read(pager.Offset, size)).Items, pager);
    }

    /// <summary>A page of a list that is at hand.</summary>
    public static Listing<T> Of<T>(Address address, IReadOnlyList<T> all, int size = UsualSize)
    {
        var pager = new Pager(address, Asked(address, "page"), size, all.Count, "page").Within();
        return new([.. all.Skip(pager.Offset).Take(size)], pager);
    }

    public string LinkTo(int number) => Address.With((Name, number > 1 ? $"{number}" : null));

    private static int Asked(Address address, string name) => (int)Math.Clamp(address.Number(name) ?? 1, 1, 1e7);

    private Pager Within() => this with { Number = Math.Min(Number, Pages) };
}

internal sealed record Listing<T>(IReadOnlyList<T> Rows, Pager Pager);
