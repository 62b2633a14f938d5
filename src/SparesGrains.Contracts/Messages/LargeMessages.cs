using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Invocation;

namespace SparesGrains.Contracts.Messages;

/// <summary>
/// Bounds every call and every answer of our grains by bytes. What would not fit in one of Orleans' messages travels in pieces, whatever
/// it holds. Calls within a process are left alone, as nothing is serialised for them.
/// </summary>
internal sealed class LargeMessages(IServiceProvider services, MessageLimit limit) : IOutgoingGrainCallFilter, IIncomingGrainCallFilter
{
    private const string CallerKey = "spares.caller";
    private const string ArgumentsKey = "spares.arguments";

    private readonly string self = Guid.NewGuid().ToString("N");

    // Filters are made before the services that make calls.
    private readonly Lazy<Serializer> serializer = new(services.GetRequiredService<Serializer>);
    private readonly Lazy<IGrainFactory> grains = new(services.GetRequiredService<IGrainFactory>);

    public Task Invoke(IOutgoingGrainCallContext context) => Applies(context) ? SendAsync(context) : context.Invoke();

    public Task Invoke(IIncomingGrainCallContext context) => Applies(context) ? AnswerAsync(context) : context.Invoke();

    /// <summary>Only Orleans knows whether a call leaves the process, so the arguments go in pieces once they have been refused whole.</summary>
    private async Task SendAsync(IOutgoingGrainCallContext context)
    {
        RequestContext.Set(CallerKey, self);
        try
        {
            await context.Invoke();
        }
        catch (MessageTooLargeException)
        {
            RequestContext.Set(ArgumentsKey, await PackArgumentsAsync(context.Request));
            await context.Invoke();
        }

        if (context.Response?.Result is Parcel answer)
        {
            context.Result = await UnpackAsync(answer);
        }
    }

    private async Task AnswerAsync(IIncomingGrainCallContext context)
    {
        var isFromElsewhere = RequestContext.Get(CallerKey) is string caller && caller != self;
        if (RequestContext.Get(ArgumentsKey) is Parcel parcel)
        {
            RequestContext.Remove(ArgumentsKey);
            foreach (var (index, argument) in (Dictionary<int, object>)await UnpackAsync(parcel))
            {
                context.Request.SetArgument(index, argument);
            }
        }

        await context.Invoke();
        if (isFromElsewhere && context.Result is { } answer and not ValueType)
        {
            var bytes = BoundedJsonCodec.SerialiseWhole(serializer.Value, answer);
            context.Result = await PackAsync(bytes, first: Math.Min(bytes.Length, limit.Bytes));
        }
    }

    private bool Applies(IGrainCallContext context) =>
        limit != MessageLimit.None
        && context.InterfaceMethod.DeclaringType is { } type
        && type != typeof(IParcelGrain)
        && type.Namespace?.StartsWith("SparesGrains.", StringComparison.Ordinal) == true;

    private Task<Parcel> PackArgumentsAsync(IInvokable request)
    {
        var arguments = new Dictionary<int, object>();
        for (var index = 0; index < request.GetArgumentCount(); index++)
        {
            if (request.GetArgument(index) is { } argument and not ValueType)
            {
                arguments[index] = argument;
                request.SetArgument(index, null!);
            }
        }

        return PackAsync(BoundedJsonCodec.SerialiseWhole(serializer.Value, arguments), first: 0);
    }

    /// <param name="first">How many of the bytes go with the message itself.</param>
    private async Task<Parcel> PackAsync(byte[] bytes, int first)
    {
        if (first == bytes.Length)
        {
            return new(bytes, Guid.Empty, first);
        }

        var (rest, length) = (Guid.NewGuid(), limit.Bytes);
        for (var start = first; start < bytes.Length; start += length)
        {
            await grains.Value.GetGrain<IParcelGrain>(rest).Put(bytes[start..Math.Min(bytes.Length, start + length)]);
        }

        return new(bytes[..first], rest, bytes.Length);
    }

    private async Task<object> UnpackAsync(Parcel parcel)
    {
        var bytes = parcel.First;
        Array.Resize(ref bytes, parcel.Length);
        for (var start = parcel.First.Length; start < bytes.Length;)
        {
            var piece = (await grains.Value.GetGrain<IParcelGrain>(parcel.Rest).Take()).Value;
            piece.CopyTo(bytes, start);
            start += piece.Length;
        }

        return serializer.Value.Deserialize<object>(bytes)!;
    }
}
