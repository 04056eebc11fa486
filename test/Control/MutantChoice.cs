using System.Reflection;

[assembly: AssemblyFixture(typeof(Omav.Control.Tests.MutantChoice))]

namespace Omav.Control.Tests;

/// <summary>
/// Under <c>test/mutate</c>, reads the fault to try once for each run of the tests. Stryker would read it from a file
/// in every expression, which slows the long tests until they time out, and it counts a timeout as a fault noticed.
/// </summary>
public sealed class MutantChoice : IDisposable
{
    private readonly string? _file = Environment.GetEnvironmentVariable("STRYKER_MUTANT_FILE");
    private readonly Type? _control =
        Array.Find(typeof(Pilot).Assembly.GetTypes(), type => type.Name == "MutantControl");

    public MutantChoice()
    {
        if (File.Exists(_file))
        {
            Set("ActiveMutant", BitConverter.ToInt32(File.ReadAllBytes(_file)));
            Set("_cachedMutantFilePath", "");
            Set("_mutantFilePathCached", true);
        }
    }

    public void Dispose() => Set("_mutantFilePathCached", false);

    private void Set(string field, object value) => _control?.InvokeMember(
        field, BindingFlags.SetField | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic, null, null,
        [value], System.Globalization.CultureInfo.InvariantCulture);
}
