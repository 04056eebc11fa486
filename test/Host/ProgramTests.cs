namespace Omav.Host.Tests;

public class ProgramTests
{
    [Theory]
    [InlineData("", "name a node")]
    [InlineData("alocation", "there is no node 'alocation'")]
    [InlineData("allocation -p auto_arm:=true", "'-p' must come after --ros-args")]
    [InlineData("allocation allocation", "two nodes are named /allocation")]
    [InlineData("allocation --ros-args -p vehicle.mass:=-1", "vehicle.mass must be a number from")]
    [InlineData("allocation --ros-args --params-file missing.yaml", "missing.yaml")]
    [InlineData("allocation power_filter --ros-args -p allocation:use_sim_time:=true", "agree on use_sim_time")]
    public void Bad_input_gets_one_line_and_status_2(string arguments, string cause)
    {
        (int status, string output) = Child.Run(
            [TestDomain.NodeProgram, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(2, status);
        Assert.Contains(cause, Assert.Single(output.Split('\n')));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_ends_it_cleanly_even_as_a_scripts_background_job(string signal)
    {
        using var rig = new Rig();
        Child node = rig.Adopt(new Child(["sh", "-c", "trap '' INT; exec \"$@\"", "sh", .. rig.Command("allocation")]));
        rig.Until("the node", () => node.Output.Contains("ready"));
        node.Signal(signal);
        Assert.Equal(0, node.WaitForExit(TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public void More_signals_while_it_ends_leave_its_status_at_zero()
    {
        using var rig = new Rig();
        Child node = rig.Adopt(new Child([.. rig.Command("allocation")]));
        rig.Until("the node", () => node.Output.Contains("ready"));
        rig.Adopt(new Child(["sh", "-c", $"while kill -s INT {node.Id}; do :; done"]));
        Assert.Equal(0, node.WaitForExit(TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public void A_link_runs_the_node_that_it_is_named_after()
    {
        using var rig = new Rig();
        using var folder = new TemporaryFolder();
        string link = File.CreateSymbolicLink(folder.PathOf("lle_estimator"), TestDomain.NodeProgram).FullName;
        Child node = rig.Adopt(new Child([link]));
        rig.Until("a first line", () => node.Output.Length > 0);
        Assert.Matches(@"^\[INFO\] \[\d+\.\d{9}\] \[lle_estimator\]: ready on cyclonedds", node.Output);
    }

    [Fact]
    public void Real_time_settings_that_are_not_permitted_are_warnings()
    {
        using var rig = new Rig();
        string[] asUser = Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-sys_nice,-ipc_lock"] : [];
        string[] command = rig.Command(
            "allocation", "-p", "realtime.priority:=10", "-p", "realtime.cpu:=1023", "-p", "realtime.lock_memory:=1");
        Child node = rig.Adopt(new Child([.. asUser, "prlimit", "--rtprio=0", "--memlock=0", .. command]));
        rig.Until("three warnings", () => node.Output.Split("running without realtime.").Length == 4);
        Assert.True(rig.SetParameter("allocation", "realtime.priority", 10).Successful);
    }

    [Fact]
    public void Priority_affinity_and_locked_memory_reach_the_kernel()
    {
        using var rig = new Rig();
        Child node = rig.Start(
            "allocation", "-p", "realtime.priority:=7", "-p", "realtime.cpu:=0", "-p", "realtime.lock_memory:=true");
        rig.Until("the last line of the start-up", () => node.Output.Contains("ready"));
        Assert.SkipWhen(node.Output.Contains("running without"), $"not permitted here: {node.Output}");

        string status = File.ReadAllText($"/proc/{node.Id}/status");
        Assert.Matches(@"Cpus_allowed_list:\s+0\n", status);
        Assert.Matches(@"VmLck:\s+[1-9]", status);
        string threads = Child.Check("ps", "-L", "-o", "comm,class,rtprio", "-p", $"{node.Id}");
        Assert.Matches(@"omav_node\s+FF\s+7", threads);
        Assert.Matches(@"recv\w*\s+FF\s+7", threads);
        Assert.Matches(@"omav-background\s+TS", threads);
        Assert.Matches(@"omav-console\s+TS", threads);
    }
}
