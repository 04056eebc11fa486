using System.Runtime.InteropServices;

namespace Omav.Ros.Transport;

/// <summary>Room for one received message. It is native: a managed array this large starts a collection.</summary>
internal sealed unsafe class ReceiveBuffer(int size) : IDisposable
{
    private readonly void* _memory = NativeMemory.Alloc((nuint)size);

    public Span<byte> Span => new(_memory, size);

    public void Dispose() => NativeMemory.Free(_memory);
}
