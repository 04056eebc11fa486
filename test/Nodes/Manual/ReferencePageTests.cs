namespace Omav.Nodes.Tests;

public class ReferencePageTests
{
    [Fact]
    public void The_page_is_up_to_date()
    {
        string path = Repository.PathOf("docs/reference.md");
        string page = new ReferencePage().Write();
        if (Environment.GetEnvironmentVariable("OMAV_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.Equal(page, File.ReadAllText(path));
    }

    [Fact]
    public void Every_kind_of_fault_is_explained()
    {
        var rig = new Rig();
        string page = File.ReadAllText(Repository.PathOf("docs/faults.md"));

        Assert.All(
            SafetyLayer.NodeNames.SelectMany(name => rig.Node(name).Diagnostics.Counters),
            counter => Assert.Contains($"`{counter.Kind}`", page));
    }
}
