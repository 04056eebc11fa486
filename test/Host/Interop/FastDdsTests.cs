using Omav.Nodes;

namespace Omav.Host.Tests.Interop;

public class FastDdsTests
{
    [Fact]
    public void A_fast_dds_program_receives_our_topics()
    {
        Assert.SkipUnless(
            Child.IsInstalled("g++") && Directory.Exists("/usr/include/fastrtps"), "needs g++ and libfastrtps-dev");
        using var rig = new Rig();
        using var folder = new TemporaryFolder();
        string program = folder.PathOf("listener");
        Child.Check("g++", "-Wall", "-Wextra", "-Werror", Repository.PathOf("test/Host/Interop/fast_dds_listener.cpp"),
            "-o", program, "-lfastrtps", "-lfastcdr");

        rig.Start(string.Join(' ', SafetyLayer.NodeNames), "-p", "auto_arm:=true", "-p", "use_sim_time:=true");
        Child listener = rig.Adopt(new Child([program, $"{TestDomain.Id}", rig.Namespace]));
        new Bench(rig).FeedUntil("both topics", () =>
            listener.Output.Contains("6 tilts, 12 rotors spinning") && listener.Output.Contains("state 2 tracking"));
    }
}
