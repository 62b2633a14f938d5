using System.Globalization;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli;

/// <summary>Numbers as a column of a table shows them.</summary>
internal static class Figures
{
    public static string Money(double amount) => (Math.Round(amount, 2) + 0.0).ToString("N2", CultureInfo.InvariantCulture);

    public static string Share(double share) => Phrases.Rate(share);

    public static string Number(double value) =>
        value is > 0 and < 0.00005 ? "<0.0001" : Phrases.Number(Math.Abs(value) < 1 ? Math.Round(value, 4) + 0.0 : value);

    public static string Count(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Of(object? value, Style style) =>
        value switch
        {
            Styled own => Of(own.Value, own.Style),
            Enum choice => choice.ToName(),
            double or int or long when Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number => style switch
            {
                Style.Count => Count(number),
                Style.Money => Money(number),
                Style.Share => Share(number),
                _ => Number(number),
            },
            _ => CellText.Of(value) ?? "",
        };
}
