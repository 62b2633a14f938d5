using Microsoft.AspNetCore.Html;
using SparesGrains.Core;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Lists;

/// <summary>The order of a list, from <c>sort</c> and <c>order</c> in the address.</summary>
internal sealed class SortOrder<T>(Address address, T usual, bool usuallyDescending)
    where T : struct, Enum
{
    public T By { get; } = address.Choice<T>("sort") ?? usual;

    public bool Descending { get; } = address.Choice<T>("sort") is null ? usuallyDescending : address.Text("order") == "desc";

    /// <summary>A column's header, which sorts by it. Numbers start from the largest, and a second click turns the order round.</summary>
    /// <param name="classes">Those of the column's cells.</param>
    public IHtmlContent Header(string label, T column, string classes = "")
    {
        var current = By.Equals(column);
        var descending = current ? !Descending : classes.Contains("number", StringComparison.Ordinal);
        var link = address.With(("sort", column.ToName()), ("order", descending ? "desc" : null), ("page", null));
        var state = new HtmlString(
            !current ? ""
            : Descending ? " aria-sort=\"descending\""
            : " aria-sort=\"ascending\""
        );
        return new HtmlFormattableString("""<th class="{0}"{1}><a href="{2}" data-in-place>{3}</a></th>""", classes, state, link, label);
    }

    /// <summary>Keeps the order when a filter form is sent.</summary>
    public IHtmlContent Fields() =>
        new HtmlFormattableString(
            """<input type="hidden" name="sort" value="{0}"><input type="hidden" name="order" value="{1}">""",
            address.Text("sort") ?? "",
            address.Text("order") ?? ""
        );
}
