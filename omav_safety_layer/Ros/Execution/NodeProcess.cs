using Omav.Ros.Logging;
using Omav.Ros.Parameters;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>Runs nodes as members of a ROS 2 graph.</summary>
public static class NodeProcess
{
    /// <summary>Runs the nodes until <paramref name="stop"/>. The caller's thread becomes the control thread.</summary>
    /// <param name="names">The nodes' names before remapping.</param>
    /// <param name="attach">Gives a node, by that name, its behaviour.</param>
    /// <param name="arguments">The user's ROS arguments.</param>
    /// <param name="console">Where logs are printed.</param>
    /// <param name="stop">Ends the run.</param>
    public static void Run(
        IReadOnlyList<string> names,
        Action<string, Node> attach,
        RosArguments arguments,
        TextWriter console,
        CancellationToken stop)
    {
        var bus = new Bus();
        Node[] nodes = [.. names.Select(name => arguments.CreateNode(bus, name))];
        RequireAgreement(nodes);
        using var consoleLog = new ConsoleLog(arguments.LogsToConsole ? console : TextWriter.Null);
        var logs = new LogRelay(bus, consoleLog);
        ControlLoop.StartClock(bus);
        foreach ((string name, Node node) in names.Zip(nodes))
        {
            attach(name, node);
        }

        WarnOfUnusedArguments(nodes, arguments);

        // Before the middleware starts its threads: they carry our messages, so they need the priority too.
        RealTime.RaisePriority(nodes[0]);

        // No `using`: after an exception the other thread may still be inside the middleware.
        var middleware = new Middleware(arguments.Enclave);
        Spin(bus, middleware, logs, arguments, stop);
        middleware.Dispose();
    }

    private static void Spin(
        Bus bus, Middleware middleware, LogRelay logs, RosArguments arguments, CancellationToken stop)
    {
        var graph = bus.Nodes.ToDictionary(node => node, node => middleware.CreateNode(node.Name, node.Namespace));
        using var control = new ControlLoop(bus, middleware, graph);
        var background = new BackgroundLoop(control, logs, middleware, graph);
        if (arguments.LogsToRosout)
        {
            logs.ConnectRosout(graph);
        }

        Thread thread = background.Start(stop);
        RealTime.PinThread(bus.Nodes[0]);
        RealTime.LockMemory(bus.Nodes[0]);
        foreach (Node node in bus.Nodes)
        {
            node.Log.Info($"ready on {middleware.Name}");
        }

        background.Wake();
        control.Run();
        thread.Join();
        logs.Flush();
    }

    private static void RequireAgreement(Node[] nodes)
    {
        foreach (Node node in nodes)
        {
            foreach ((Parameter first, Parameter other) in nodes[0].Process.All.Zip(node.Process.All))
            {
                if (first.Current != other.Current)
                {
                    throw new InputException($"nodes in one process must agree on {first.Name}, but it is "
                        + $"{first.Current} for {nodes[0].Name} and {other.Current} for {node.Name}");
                }
            }
        }
    }

    private static void WarnOfUnusedArguments(Node[] nodes, RosArguments arguments)
    {
        foreach (string option in arguments.Ignored)
        {
            nodes[0].Log.Warn($"{option} has no effect: logs go to the console and /rosout, not to files");
        }

        foreach (Node node in nodes)
        {
            string[] declared = [.. node.Parameters.Declared.Select(parameter => parameter.Name)];
            foreach (string warning in UnusedOverrides.OfNode(arguments.Parameters, node.FullName, declared))
            {
                node.Log.Warn(warning);
            }
        }
    }
}
