using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs.Schema;

internal enum ColumnKind
{
    Text,
    Number,
    WholeNumber,
    Duration,
    Rate,
    YesNo,
    Date,
    Choice,
}

/// <summary>
/// A column of a catalog table. Its cells are plain values: a string (text, or a choice's name), a double (every number, with
/// durations and rates in the column's own <see cref="Unit"/>), a bool, a <see cref="DateOnly"/>, or null when empty.
/// </summary>
internal sealed class Column
{
    public const int MaxTextLength = 500;

    private readonly ColumnAttribute declared;
    private readonly Type type;
    private readonly Lazy<Func<object, object?>> getter;
    private readonly Lazy<Action<object, object?>> setter;

    public Column(PropertyInfo property, ColumnAttribute declared)
    {
        this.declared = declared;
        type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        IsRequired = property.IsDefined(typeof(RequiredMemberAttribute));
        Kind = KindOf(type);
        Choices = type.IsEnum ? [.. Enum.GetValues(type).Cast<Enum>().Select(choice => choice.ToName())] : [];
        Stem = Name;
        if (Kind is ColumnKind.Duration or ColumnKind.Rate)
        {
            Unit = Enum.GetValues<TimeUnit>().First(unit => Name.EndsWith(Suffix(unit), StringComparison.Ordinal));
            Stem = Name[..^Suffix(Unit.Value).Length];
        }

        var row = Expression.Parameter(typeof(object));
        var value = Expression.Parameter(typeof(object));
        var member = Expression.Property(Expression.Convert(row, property.DeclaringType!), property);
        var assign = Expression.Assign(member, Expression.Convert(value, property.PropertyType));
        getter = new(() => Expression.Lambda<Func<object, object?>>(Expression.Convert(member, typeof(object)), row).Compile());
        setter = new(() => Expression.Lambda<Action<object, object?>>(assign, row, value).Compile());
    }

    public string Name => declared.Name;

    public string Description => declared.Description;

    public bool IsKey => declared.Key;

    public bool IsShare => declared.Share;

    public bool IsRequired { get; }

    public ColumnKind Kind { get; }

    /// <summary>The name without its unit: <c>lead_time</c> for <c>lead_time_days</c>.</summary>
    public string Stem { get; }

    public TimeUnit? Unit { get; }

    public IReadOnlyList<string> Choices { get; }

    /// <summary>What a cell may hold, in words that can follow "must be".</summary>
    public string Allowed =>
        Kind switch
        {
            ColumnKind.Text => $"text of 1 to {MaxTextLength} characters",
            ColumnKind.YesNo => "yes or no",
            ColumnKind.Date => "a date, such as 2026-03-31",
            ColumnKind.Choice => $"one of {string.Join(", ", Choices)}",
            _ => FormattableString.Invariant(
                $"{(Kind == ColumnKind.WholeNumber ? "a whole number" : "a number")} {(declared.AboveMin ? "above" : "from")} {declared.Min:#,0.###} up to {declared.Max:#,0.###}"
            ),
        };

    /// <summary>The name of a duration or rate column when its values are given in another unit.</summary>
    public string NameIn(TimeUnit unit) => Stem + Suffix(unit);

    /// <summary>Turns a duration or rate given in <paramref name="unit"/> into a cell.</summary>
    public double FromUnit(double value, TimeUnit unit) =>
        Kind switch
        {
            ColumnKind.Duration => new Duration(value, unit).In(Unit!.Value),
            ColumnKind.Rate => new Rate(value, unit).Per(Unit!.Value),
            _ => value,
        };

    public bool Accepts(object? cell) =>
        (Kind, cell) switch
        {
            (_, null) => !IsRequired,
            (ColumnKind.Text, string text) => text.Length <= MaxTextLength && !string.IsNullOrWhiteSpace(text),
            (ColumnKind.Choice, string choice) => Choices.Contains(choice),
            (ColumnKind.YesNo, bool) or (ColumnKind.Date, DateOnly) => true,
            (ColumnKind.WholeNumber, double number) => InRange(number) && double.IsInteger(number),
            (ColumnKind.Number or ColumnKind.Duration or ColumnKind.Rate, double number) => InRange(number),
            _ => false,
        };

    public object? CellOf(object row) =>
        getter.Value(row) switch
        {
            Duration duration => duration.In(Unit!.Value),
            Rate rate => rate.Per(Unit!.Value),
            int whole => (double)whole,
            Enum choice => choice.ToName(),
            var plain => plain,
        };

    /// <summary>Fills in a row that nobody else has seen yet.</summary>
    internal void Fill(object row, object? cell) =>
        setter.Value(
            row,
            (Kind, cell) switch
            {
                (ColumnKind.Duration, double number) => new Duration(number, Unit!.Value),
                (ColumnKind.Rate, double number) => new Rate(number, Unit!.Value),
                (ColumnKind.WholeNumber, double number) => (int)number,
                (ColumnKind.Choice, string name) => Enum.Parse(type, name.Replace("_", "", StringComparison.Ordinal), ignoreCase: true),
                _ => cell,
            }
        );

    private bool InRange(double number) => (declared.AboveMin ? number > declared.Min : number >= declared.Min) && number <= declared.Max;

    private string Suffix(TimeUnit unit) => Kind == ColumnKind.Rate ? $"_per_{unit.ToName()}" : $"_{unit.ToName()}s";

    private static ColumnKind KindOf(Type type) =>
        type == typeof(string) ? ColumnKind.Text
        : type == typeof(double) ? ColumnKind.Number
        : type == typeof(int) ? ColumnKind.WholeNumber
        : type == typeof(Duration) ? ColumnKind.Duration
        : type == typeof(Rate) ? ColumnKind.Rate
        : type == typeof(bool) ? ColumnKind.YesNo
        : type == typeof(DateOnly) ? ColumnKind.Date
        : ColumnKind.Choice;
}
