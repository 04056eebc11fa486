using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Omav.MessageGenerator;

/// <summary>Generates a C# type, with its CDR code, for each <c>.msg</c> and <c>.srv</c> file of a project.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class Generator : IIncrementalGenerator
{
    private static readonly DiagnosticDescriptor BadDefinition = new(
        "OMAV001", "Bad message definition", "{0}", "Messages", DiagnosticSeverity.Error, isEnabledByDefault: true);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider
            .Where(file => Path.GetExtension(file.Path) is ".msg" or ".srv")
            .Select((file, cancel) => (file.Path, Text: file.GetText(cancel)?.ToString() ?? ""))
            .Collect();
        context.RegisterSourceOutput(
            files.Combine(context.CompilationProvider), (output, input) => Generate(output, input.Left, input.Right));
    }

    private static void Generate(
        SourceProductionContext output, ImmutableArray<(string Path, string Text)> files, Compilation compilation)
    {
        try
        {
            var catalog = new Catalog(files.SelectMany(file => DefinitionParser.Parse(file.Path, file.Text)));

            // A type that a referenced project already has is read only for the sake of those that contain it.
            foreach (Definition message in catalog.All)
            {
                INamedTypeSymbol? existing = compilation.GetTypeByMetadataName(message.CSharpFullName);
                if (existing is null || existing.ContainingAssembly.Name == compilation.AssemblyName)
                {
                    output.AddSource($"{message.CSharpFullName}.g.cs", new TypeWriter(catalog, message).Write());
                }
            }
        }
        catch (FormatException error)
        {
            output.ReportDiagnostic(Diagnostic.Create(BadDefinition, Location.None, error.Message));
        }
    }
}
