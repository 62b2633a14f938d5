using System.Buffers;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Serializers;
using Orleans.Serialization.WireProtocol;

namespace SparesGrains.Contracts.Messages;

/// <summary>
/// Fails a call whose arguments are too large, in a way that its sender hears of. At its own limit Orleans would drop the connection, and
/// leave the call to time out.
/// </summary>
internal sealed class BoundedJsonCodec(JsonCodec json, MessageLimit limit) : IGeneralizedCodec
{
    [ThreadStatic]
    private static bool isUnbounded;

    public static byte[] SerialiseWhole(Serializer serializer, object value)
    {
        isUnbounded = true;
        try
        {
            return serializer.SerializeToArray(value);
        }
        finally
        {
            isUnbounded = false;
        }
    }

    public bool IsSupportedType(Type type) => ((IGeneralizedCodec)json).IsSupportedType(type);

    public object ReadValue<TInput>(ref Reader<TInput> reader, Field field) => ((IGeneralizedCodec)json).ReadValue(ref reader, field)!;

    public void WriteField<TBufferWriter>(ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, object? value)
        where TBufferWriter : IBufferWriter<byte>
    {
        ((IGeneralizedCodec)json).WriteField(ref writer, fieldIdDelta, expectedType!, value!);
        if (writer.Position > limit.Bytes && !isUnbounded)
        {
            throw new MessageTooLargeException();
        }
    }
}

/// <param name="Bytes">By default far below Orleans' 100 MiB, so that other messages do not wait long behind one.</param>
internal sealed record MessageLimit(int Bytes = 2 << 20)
{
    /// <summary>For a silo that no other process can call.</summary>
    public static MessageLimit None { get; } = new(int.MaxValue);
}

[GenerateSerializer, Alias("message-too-large")]
internal sealed class MessageTooLargeException() : OrleansException("A message is too large to travel whole.");
