using System.Reflection;
using System.Text.Json.Nodes;
using SparesGrains.Contracts;
using SparesGrains.Core.Planning;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Cluster.Tests.Storage;

/// <summary>The stored format is made of the store's own records and of public types, so renaming a working type cannot change it.</summary>
public sealed class StoredTypeTests
{
    [Fact]
    public void What_is_stored_reaches_only_records_of_the_store_and_public_types()
    {
        HashSet<Type> reached = [];
        foreach (var root in Roots())
        {
            Reach(root, reached);
        }

        Assert.Superset(
            new HashSet<Type>
            {
                typeof(StoredJobResult),
                typeof(StoredRowChange),
                typeof(StoredCauseKind),
                typeof(StoredBid),
                typeof(StoredReplanRequest),
                typeof(Offer),
            },
            reached
        );
        Assert.DoesNotContain(reached, type => type.Namespace != typeof(StoredJobs).Namespace && !type.IsVisible);
    }

    [Fact]
    public async Task No_computed_property_is_written()
    {
        var option = new OptionPlan { Choice = new(SupplyOption.Conventional, "OEM", 1, 2), Cost = new(1, 2, 3, 4, 5, 6) };
        var storage = new FaultyStore();

        await States
            .On(storage)
            .Slot<PartPlan>("test", "one")
            .WriteAsync(
                new()
                {
                    Sku = "A",
                    Plan = option,
                    Current = option,
                }
            );

        var paths = States.Leaves(JsonNode.Parse(storage.Records["test/one"].Json)).Select(leaf => leaf.Split(' ')[0]).ToList();
        Assert.Contains("$.state.plan.cost.holding", paths);
        Assert.Empty(
            paths.Intersect(["$.state.saving", "$.state.plan.annual_cost", "$.state.plan.stock_value", "$.state.plan.cost.total"])
        );
    }

    // A slot is kept in a field, or in a local of an asynchronous method, which the compiler makes a field.
    private static IEnumerable<Type> Roots() =>
        from owner in typeof(StateStore).Assembly.GetTypes()
        from stored in owner.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        where stored.FieldType is { IsGenericType: true, ContainsGenericParameters: false }
        let generic = stored.FieldType.GetGenericTypeDefinition()
        where generic == typeof(Slot<>) || generic == typeof(Journal<,,>) || generic == typeof(GuardedState<,>)
        select stored.FieldType.GenericTypeArguments[^1];

    private static void Reach(Type type, HashSet<Type> reached)
    {
        var isOurs = type.Namespace!.StartsWith("SparesGrains.", StringComparison.Ordinal) && !type.IsArray;
        if (isOurs && !reached.Add(type))
        {
            return;
        }

        IEnumerable<Type> inside = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        if (isOurs)
        {
            var json = SparesSerialization.Json.GetTypeInfo(type);
            inside = inside
                .Concat(json.Properties.Select(property => property.PropertyType))
                .Concat(json.PolymorphismOptions?.DerivedTypes.Select(derived => derived.DerivedType) ?? []);
        }

        foreach (var next in inside)
        {
            Reach(next, reached);
        }
    }
}
