namespace Omav.Bags.Mcap;

/// <summary>The messages of the loaded segments, by time and then by their place in the file.</summary>
internal sealed class MessageQueue
{
    private readonly PriorityQueue<(BagMessage, Block), (long Time, long Segment, int Number)> _queue = new();
    private readonly Dictionary<Block, int> _untaken = [];
    private Block? _spent;
    private long _heldBytes;

    public bool IsEmpty => _queue.Count == 0;

    /// <summary>
    /// Whether a segment that starts at this time must be added before the next message is taken. In a file so
    /// disordered that this would fill the memory, messages come out of order instead.
    /// </summary>
    public bool NeedsSegmentFrom(long startTime) =>
        !_queue.TryPeek(out _, out var first) || (startTime <= first.Time && _heldBytes < BagLimits.MaxRecordBytes);

    /// <summary>Takes over a segment, and queues its messages on the given channels. False on damage.</summary>
    public bool TryAdd(Block block, long offset, Dictionary<ushort, BagTopic> channels)
    {
        ReadOnlyMemory<byte> records = block.Bytes;
        int count = 0;
        bool isSound = true;
        while (McapFormat.TryTake(ref records, out Opcode opcode, out ReadOnlyMemory<byte> content))
        {
            isSound &= opcode != Opcode.Message || content.Length >= McapFormat.MessageHeaderSize;
            if (isSound && opcode == Opcode.Message && new FieldReader(content.Span).MessageHeader() is var (id, time)
                && channels.TryGetValue(id, out BagTopic? topic))
            {
                BagMessage message = new(topic, time, content[McapFormat.MessageHeaderSize..]);
                _queue.Enqueue((message, block), (time, offset, count++));
            }
        }

        _heldBytes += block.Buffer.Length;
        SetUntaken(block, count);
        return isSound && records.IsEmpty;
    }

    /// <summary>The earliest message. Its data is valid until the next call to this queue.</summary>
    public BagMessage Take()
    {
        (BagMessage message, Block block) = _queue.Dequeue();
        SetUntaken(block, _untaken[block] - 1);
        return message;
    }

    private void SetUntaken(Block block, int count)
    {
        _untaken[block] = count;
        if (count == 0)
        {
            // The caller is about to use this block's last message, so only the one before may go back to the pool.
            _untaken.Remove(block);
            _heldBytes -= block.Buffer.Length;
            _spent?.Dispose();
            _spent = block;
        }
    }
}
