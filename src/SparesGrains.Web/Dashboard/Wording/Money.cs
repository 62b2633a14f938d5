namespace SparesGrains.Web.Dashboard.Wording;

/// <summary>Amounts in the currency of the fleet that the request shows.</summary>
internal sealed class Money
{
    /// <summary>Null where the catalog names none.</summary>
    public string? Currency { get; set; }

    /// <summary>The unit of a yearly amount.</summary>
    public string Yearly => $"{Currency} a year".TrimStart();

    /// <summary>Without the currency. Cents show only where the amount is small enough for them to matter.</summary>
    public static string Bare(double amount) => amount.ToString(Math.Abs(amount) is >= 0.005 and < 9.995 ? "#,0.00;−#,0.00" : "#,0;−#,0;0");

    public string Of(double? amount) => amount is { } known ? Figures.WithUnit(Bare(known), Currency) : Figures.None;

    /// <summary>With its sign, plus too.</summary>
    public string Change(double amount) => (amount >= 0.005 ? "+" : "") + Of(amount);

    /// <summary>Always with cents, and with more digits below one cent.</summary>
    public static string BarePrice(double amount) => amount is > 0 and < 0.1 ? Figures.Number(amount) : amount.ToString("N2");

    public string Price(double amount, string? currency = null) => Figures.WithUnit(BarePrice(amount), currency ?? Currency);

    /// <summary>An axis title that ends in the currency.</summary>
    public string Title(string what) => Currency is null ? what : $"{what}, {Currency}";
}
