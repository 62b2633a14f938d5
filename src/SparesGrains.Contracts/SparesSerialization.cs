using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Configuration;
using Orleans.Serialization.Serializers;
using SparesGrains.Contracts.Messages;
using SparesGrains.Core;

namespace SparesGrains.Contracts;

public static class SparesSerialization
{
    /// <summary>The form of messages and of stored state. It holds no CLR type names and no computed values.</summary>
    internal static JsonSerializerOptions Json { get; } =
        new(Vocabulary.Json)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { DropComputedValues } },
        };

    /// <summary>Registers <see cref="LiveFleet"/>, and what an Orleans client or silo needs to exchange its messages.</summary>
    public static IServiceCollection AddLiveFleet(this IServiceCollection services)
    {
        // Of the codecs that support a type, Orleans takes the first.
        services.AddSingleton<IGeneralizedCodec, BoundedJsonCodec>().TryAddSingleton(new MessageLimit());
        services.AddSerializer(serializer =>
            serializer.AddJsonSerializer(
                IsOurs,
                isCopyable: _ => false,
                options => options.Configure(codec => codec.SerializerOptions = Json)
            )
        );

        // Orleans refuses types that it has generated no code for, unless they are named.
        services.Configure<TypeManifestOptions>(types =>
        {
            types.AddAllowedAssembly(typeof(Vocabulary).Assembly);
            types.AddAllowedAssembly(typeof(LiveFleet).Assembly);
        });
        services.AddSingleton<IGeneralizedCopier, SharingCopier>();
        services.TryAddSingleton<LargeMessages>();
        services.TryAddEnumerable(
            ServiceDescriptor.Singleton<IOutgoingGrainCallFilter, LargeMessages>(its => its.GetRequiredService<LargeMessages>())
        );
        services.TryAddEnumerable(
            ServiceDescriptor.Singleton<IIncomingGrainCallFilter, LargeMessages>(its => its.GetRequiredService<LargeMessages>())
        );
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton<LiveFleet>();
        return services;
    }

    private static void DropComputedValues(JsonTypeInfo type)
    {
        foreach (var computed in type.Properties.Where(property => property is { Set: null, AssociatedParameter: null }).ToList())
        {
            type.Properties.Remove(computed);
        }
    }

    private static bool IsOurs(Type type) =>
        type is { IsArray: false, IsEnum: false, IsInterface: false }
        && type.Namespace?.StartsWith("SparesGrains.", StringComparison.Ordinal) == true
        && !type.IsAssignableTo(typeof(Exception));

    /// <summary>Messages are immutable, so within a process they are shared and not copied.</summary>
    private sealed class SharingCopier : IGeneralizedCopier
    {
        public bool IsSupportedType(Type type) => IsOurs(type);

        public object? DeepCopy(object? input, CopyContext context) => input;
    }
}
