using System.Globalization;
using SparesGrains.Core;

namespace SparesGrains.Web.Dashboard.Frame;

/// <summary>The query string, which holds all of a view's state so that any view can be shared.</summary>
internal sealed class Address(HttpRequest request)
{
    public string? Text(string name) => request.Query[name].FirstOrDefault()?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Null also for text that is not a finite number.</summary>
    public double? Number(string name) =>
        double.TryParse(Text(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    public T? Choice<T>(string name)
        where T : struct, Enum => Enum.GetValues<T>().Where(value => value.ToName() == Text(name)).Cast<T?>().FirstOrDefault();

    /// <summary>A link to this view with some values changed. Null leaves a value out.</summary>
    public string With(params (string Name, string? Value)[] changes)
    {
        var kept = request.Query.Keys.Except(changes.Select(change => change.Name)).Select(name => (Name: name, Value: Text(name)));
        var values = kept.Concat(changes).Where(pair => pair.Value is not null);
        return QueryString.Create(values.Select(pair => KeyValuePair.Create(pair.Name, pair.Value))).Value is { Length: > 0 } query
            ? query
            : "?";
    }
}
