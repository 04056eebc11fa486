using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.Tf2Msgs;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Ros.Serialization;

namespace Omav.Nodes;

/// <summary>Wires a <see cref="FrameResolver"/> to <c>/tf</c>, <c>/tf_static</c> and its parameters.</summary>
internal sealed class TransformListener
{
    /// <summary>A longer message is taken too, but the first to arrive allocates the room for it.</summary>
    private const int ReservedTransforms = 256;

    /// <summary>Many publishers share each topic, and their messages all wait in one queue.</summary>
    private const int Depth = 100;

    private readonly Node _node;
    private readonly FrameLabel _command;
    private FrameName _named;

    public TransformListener(Node node, Health health)
    {
        (_node, _command) = (node, new(node));
        BodyFrame = node.Parameters.DeclareBodyFrame();
        Frames = new(_command.Read(BodyFrame), health);
        Parameter<bool> refuse = node.Parameters.Bool(
            "frames.refuse_unknown", Frames.RefusesUnknown,
            "Refuse a command whose frame_id cannot be resolved, and do not take it as if it had none.");
        Parameter<double> timeout = node.Parameters.Double(
            "frames.timeout", Frames.Tree.Timeout, "s", 0.01, 3600, "An older transform from /tf is not used.");
        node.Parameters.Apply(() => (Frames.RefusesUnknown, Frames.Tree.Timeout) = (refuse.Value, timeout.Value));

        node.Subscribe<TFMessage>(
            TopicNames.StaticTransforms, Qos.Static with { Depth = Depth }, all => Add(all, isStatic: true), Reserve);
        node.Subscribe<TFMessage>(
            TopicNames.Transforms, Qos.Stream with { Depth = Depth }, all => Add(all, isStatic: false), Reserve);
    }

    public Text BodyFrame { get; }

    public FrameResolver Frames { get; }

    /// <summary>How far the odometry's clock is ahead of the node's, ns. Transforms may be stamped by either.</summary>
    public long OdometryClockOffset { get; set; }

    public FrameName ReadCommandFrame(Text frame) => _command.Read(frame);

    /// <summary>Call after a command may have been resolved. Control keeps no names, so it cannot say this.</summary>
    public void NameWhatIsUnknown()
    {
        if (Frames.LastUnknown.Key != _named.Key && Frames.LastUnknown.Key == _command.Name.Key)
        {
            _named = _command.Name;
            _node.Log.Warn($"no fresh transform joins the frame '{_command.Text}' to the odometry's frames");
        }
    }

    private static void Reserve(TFMessage message) => message.Transforms.Reserve(ReservedTransforms);

    private void Add(TFMessage message, bool isStatic)
    {
        foreach (TransformStamped link in message.Transforms)
        {
            long measured = TransformTree.Measured(link.Header.Stamp.ToNanoseconds(), OdometryClockOffset, _node.Now);
            Frames.Tree.Add(
                FrameName.KeyOf(link.Header.FrameId.Utf8), FrameName.KeyOf(link.ChildFrameId.Utf8),
                link.Transform.ToRigid(), isStatic ? null : measured, _node.Now);
        }
    }
}
