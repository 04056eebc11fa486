using System.Runtime.InteropServices;

namespace Omav.Ros.Transport;

/// <summary>Room for one received message. It is native: a managed array this large starts a collection.</summary>
internal sealed unsafe class ReceiveBuffer(int size) : IDisposable
{
    private readonly void* memory = NativeMemory.Alloc((nuint)size);

    public Span<byte> Span => new(memory, size);

    public void Dispose() => NativeMemory.Free(memory);
}
