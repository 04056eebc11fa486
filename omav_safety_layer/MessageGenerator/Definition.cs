namespace Omav.MessageGenerator;

/// <summary>A message, or one half of a service.</summary>
internal sealed class Definition(string package, string name, bool isServicePart, string text, List<Member> members)
{
    /// <summary>The name by which other definitions refer to this one, such as <c>std_msgs/Header</c>.</summary>
    public string Key => $"{package}/{name}";

    public string RosName => $"{package}/{(isServicePart ? "srv" : "msg")}/{name}";

    public string CSharpNamespace => $"Omav.Messages.{PascalCase(package)}";

    public string CSharpName => name.Replace("_", "");

    public string CSharpFullName => $"{CSharpNamespace}.{CSharpName}";

    public bool IsServicePart => isServicePart;

    public string Text => text;

    public IEnumerable<Member> Constants => members.Where(member => member.IsConstant);

    public IEnumerable<Member> Fields => members.Where(member => !member.IsConstant);

    /// <summary>C# forbids a member with its type's name, so <c>Clock.clock</c> becomes <c>Clock.Value</c>.</summary>
    public string NameOf(Member member) => PascalCase(member.Name) == CSharpName ? "Value" : PascalCase(member.Name);

    private static string PascalCase(string snakeCase) => string.Concat(snakeCase
        .Split(['_'], StringSplitOptions.RemoveEmptyEntries)
        .Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1).ToLowerInvariant()));
}
