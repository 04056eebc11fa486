using Omav.Flights.Output;
using Omav.Ros;

namespace Omav.Flights.Tests.Output;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TemporaryFolder _temporary = new();
    private readonly List<string> _warnings = [];

    private string Result => _temporary.PathOf("result");

    public void Dispose() => _temporary.Dispose();

    [Fact]
    public void A_finished_run_replaces_the_earlier_result_and_keeps_the_users_files()
    {
        Write("first", "trace.csv", "flights.csv");
        _temporary.Write("result/notes.txt", "mine");

        Write("second", "trace.csv");

        Assert.Equal(["result/bag/0.mcap: second", "result/notes.txt: mine", "result/trace.csv: second"], Files());
    }

    [Fact]
    public void The_users_files_inside_the_bag_stay()
    {
        Write("first");
        Directory.CreateDirectory(_temporary.PathOf("result/bag/plots"));
        _temporary.Write("result/bag/plots/0.mcap", "mine");
        _temporary.Write("result/bag/notes.txt", "mine");

        Write("second");

        Assert.Equal(
            ["result/bag/0.mcap: second", "result/bag/notes.txt: mine", "result/bag/plots/0.mcap: mine"], Files());
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_file_that_the_user_has_changed_is_kept_beside_the_new_one()
    {
        Write("first", "flights.csv");
        _temporary.Write("result/flights.csv", "yours");
        _temporary.Write("result/bag/0.mcap", "mine1");
        Write("second");
        _temporary.Write("result/bag/0.mcap", "mine2");

        Write("third");

        Assert.Equal(
            [
                "result/bag/0.mcap: third", "result/bag/0.mcap.kept-1: mine1", "result/bag/0.mcap.kept-2: mine2",
                "result/flights.csv: yours",
            ],
            Files());
        Assert.Contains("0.mcap.kept-2", _warnings[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_of_the_release_loses_only_what_the_release_wrote()
    {
        Directory.CreateDirectory(_temporary.PathOf("result/bag"));
        _temporary.Write("result/.omav-output", "bag\ntrace.csv\n../outside\n");
        Array.ForEach(
            ["result/bag/bag_0.mcap", "result/bag/metadata.yaml", "result/trace.csv", "result/bag/notes", "outside"],
            name => _temporary.Write(name, "old"));

        Write("new");

        Assert.Equal(["outside: old", "result/bag/0.mcap: new", "result/bag/notes: old"], Files());
    }

    [Fact]
    public void A_link_in_the_place_of_the_bag_is_not_followed()
    {
        Write("first");
        Directory.Move(_temporary.PathOf("result/bag"), _temporary.PathOf("archive"));
        Directory.CreateSymbolicLink(_temporary.PathOf("result/bag"), "../archive");

        Assert.Throws<InputException>(() => Write("second"));

        Assert.Equal("first", File.ReadAllText(_temporary.PathOf("archive/0.mcap")));
    }

    [Fact]
    public void An_unfinished_run_leaves_the_earlier_result_alone()
    {
        Write("first", "trace.csv");

        using (var folder = new OutputFolder(Result, "unused"))
        {
            File.WriteAllText(folder.PathOf("trace.csv"), "second");
            Assert.Equal([".omav-output", "bag", "trace.csv"], Entries(Result));
        }

        Assert.Equal(["result/bag/0.mcap: first", "result/trace.csv: first"], Files());
    }

    [Fact]
    public void An_unfinished_first_run_leaves_nothing()
    {
        using (var folder = new OutputFolder(Result, "unused"))
        {
            File.WriteAllText(folder.PathOf("trace.csv"), "half");
        }

        Assert.Empty(Entries(_temporary.Root));
    }

    [Fact]
    public void A_file_that_omav_did_not_write_is_never_replaced()
    {
        Directory.CreateDirectory(Result);
        _temporary.Write("result/trace.csv", "mine");

        var error = Assert.Throws<InputException>(() => Write("ours", "trace.csv"));

        Assert.Contains("trace.csv", error.Message, StringComparison.Ordinal);
        Assert.Equal(["result/trace.csv: mine"], Files());
    }

    [Theory]
    [InlineData("result")]
    [InlineData("result/bag")]
    [InlineData("result/bag/deeper/")]
    [InlineData("link/deeper")]
    public void The_input_bag_is_neither_replaced_nor_written_into(string output)
    {
        Write("first", "trace.csv");
        string bag = _temporary.PathOf("result/bag");
        Directory.CreateSymbolicLink(_temporary.PathOf("link"), "result/bag");

        Assert.Throws<InputException>(() => new OutputFolder(_temporary.PathOf(output), "unused", bag));

        Assert.Equal(["0.mcap"], Entries(bag));
    }

    [Theory]
    [InlineData("..")]
    [InlineData(".")]
    public void A_name_cannot_lead_out_of_the_usual_folder(string name) =>
        Assert.Equal(Path.Combine("out", "run"), OutputFolder.Usual(name));

    [Fact]
    public void A_file_is_refused_as_the_folder()
    {
        string file = _temporary.Write("file", "mine");

        Assert.Throws<InputException>(() => new OutputFolder(file, "unused"));
        Assert.Throws<InputException>(() => new OutputFolder(Path.Combine(file, "below"), "unused"));
    }

    private void Write(string text, params string[] names)
    {
        using var folder = new OutputFolder(Result, "unused");
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder.PathOf("bag")).FullName, "0.mcap"), text);
        foreach (string name in names)
        {
            File.WriteAllText(folder.PathOf(name), text);
        }

        folder.Commit(_warnings.Add);
    }

    private static string[] Entries(string folder) =>
        [.. new DirectoryInfo(folder).GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    private string[] Files() =>
    [
        .. Directory.GetFiles(_temporary.Root, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) != ".omav-output")
            .Order(StringComparer.Ordinal)
            .Select(path => $"{Path.GetRelativePath(_temporary.Root, path)}: {File.ReadAllText(path)}"),
    ];
}
