using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Web.Http;

/// <summary>JSON in the vocabulary of the files: a row has its table's columns, and a plan has those of <c>plan.csv</c>.</summary>
internal static class ApiJson
{
    private static readonly Dictionary<Type, Table> RowTables = new()
    {
        [typeof(Part)] = Tables.Parts,
        [typeof(Offer)] = Tables.Offers,
        [typeof(Machine)] = Tables.Machines,
        [typeof(Build)] = Tables.Builds,
        [typeof(Lru)] = Tables.Lrus,
        [typeof(RepairLine)] = Tables.Repairs,
        [typeof(OutlookYear)] = Tables.Outlook,
        [typeof(PurchaseOrder)] = Tables.PurchaseOrders,
        [typeof(ServiceGroup)] = Tables.ServiceGroups,
        [typeof(PrintBureau)] = Tables.Bureaus,
        [typeof(Site)] = Tables.Sites,
        [typeof(StockPoint)] = Tables.StockPoints,
        [typeof(LruBase)] = Tables.LruBases,
        [typeof(Settings)] = Tables.Settings,
    };

    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static Table? TableOf(Type row) => RowTables.GetValueOrDefault(row);

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = Vocabulary.Json.PropertyNamingPolicy;
        options.NumberHandling = JsonNumberHandling.Strict;

        // Messages stay readable in a terminal. This JSON is never put in a page, and browsers are told not to sniff it.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { WriteRowsAsColumns, FlattenChoices } };
        foreach (var converter in Vocabulary.Json.Converters.Append(new FiniteNumbers()))
        {
            options.Converters.Add(converter);
        }

        return options;
    }

    private static void WriteRowsAsColumns(JsonTypeInfo type)
    {
        if (TableOf(type.Type) is not { } table)
        {
            return;
        }

        type.Properties.Clear();
        foreach (var column in table.Columns)
        {
            var property = type.CreateJsonPropertyInfo(typeof(object), column.Name);
            property.Get = column.CellOf;
            property.ShouldSerialize = (_, cell) => cell is not null;
            type.Properties.Add(property);
        }
    }

    private static void FlattenChoices(JsonTypeInfo type)
    {
        if (type.Type == typeof(Recommendation))
        {
            type.Properties.Add(Property(type, "token", one => ((Recommendation)one).Token));
        }

        if (type.Properties.FirstOrDefault(property => property.Name == "choice" && property.PropertyType == typeof(Choice)) is { } nested)
        {
            var place = type.Properties.IndexOf(nested);
            type.Properties[place++] = Flat("option", choice => choice.Option);
            type.Properties.Insert(place++, Flat("source", choice => choice.Source));
            type.Properties.Insert(place++, Flat("reorder_point", choice => choice.ReorderPoint));
            type.Properties.Insert(place, Flat("order_quantity", choice => choice.OrderQuantity));
            var sites = type.CreateJsonPropertyInfo(typeof(IReadOnlyList<SiteChoice>), "sites");
            sites.Get = owner =>
                nested.Get!(owner) is Choice { Others: not null } choice ? choice.All.Select(SiteChoice.Of).ToList() : null;
            sites.ShouldSerialize = (_, all) => all is not null;
            type.Properties.Add(sites);
        }

        JsonPropertyInfo Flat<T>(string name, Func<Choice, T> read) => Property(type, name, owner => read((Choice)nested.Get!(owner)!));
    }

    private static JsonPropertyInfo Property<T>(JsonTypeInfo type, string name, Func<object, T> read)
    {
        var property = type.CreateJsonPropertyInfo(typeof(T), name);
        property.Get = owner => read(owner);
        property.IsGetNullable = property.IsSetNullable = false;
        return property;
    }

    /// <summary>JSON has no infinity, so the wait in a queue that grows without end is null.</summary>
    private sealed class FiniteNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}

/// <summary>What is chosen at one of a part's several stock points.</summary>
internal sealed record SiteChoice(string? Site, SupplyOption Option, string Source, int ReorderPoint, int OrderQuantity)
{
    public static SiteChoice Of(Choice choice) => new(choice.Site, choice.Option, choice.Source, choice.ReorderPoint, choice.OrderQuantity);
}
