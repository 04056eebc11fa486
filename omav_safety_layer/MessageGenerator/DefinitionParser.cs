using System.Globalization;
using System.Text.RegularExpressions;

namespace Omav.MessageGenerator;

/// <summary>Reads ROS 2's interface language, as far as our messages use it, and refuses the rest.</summary>
internal static class DefinitionParser
{
    private static readonly Regex MemberLine = new(
        @"^(?<type>[\w/]+)(?<array>\[(?<bounded><=)?(?<length>\d*)\])?\s+(?<name>\w+)"
        + @"(\s*(?<constant>=)?\s*(?<value>[-+.\w]+))?$");

    /// <param name="path">Ends in <c>PACKAGE/msg/NAME.msg</c> or <c>PACKAGE/srv/NAME.srv</c>.</param>
    /// <param name="text">The file's content.</param>
    public static Definition[] Parse(string path, string text)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        text = text.Replace("\r\n", "\n");
        if (Path.GetExtension(path) == ".msg")
        {
            return [ParsePart(path, name, isServicePart: false, text)];
        }

        string[] halves = Regex.Split(text, @"^---\n", RegexOptions.Multiline);
        if (halves.Length != 2)
        {
            throw new FormatException($"{path}: a service needs one line of '---' between request and response");
        }

        return
        [
            ParsePart(path, $"{name}_Request", isServicePart: true, halves[0]),
            ParsePart(path, $"{name}_Response", isServicePart: true, halves[1]),
        ];
    }

    private static Definition ParsePart(string path, string name, bool isServicePart, string text)
    {
        string package = Path.GetFileName(Path.GetDirectoryName(Path.GetDirectoryName(path)));
        var members = new List<Member>();
        foreach (string line in text.Split('\n'))
        {
            string[] parts = line.Split(['#'], 2);
            string code = parts[0].Trim();
            if (code.Length > 0)
            {
                Member member = ParseMember(package, code)
                    ?? throw new FormatException($"{path}: '{code}' is not a supported field or constant");
                member.Comment = parts.Length > 1 ? parts[1].Trim() : "";
                members.Add(member);
            }
        }

        return new Definition(package, name, isServicePart, text, members);
    }

    private static Member? ParseMember(string package, string code)
    {
        Match match = MemberLine.Match(code);
        if (!match.Success)
        {
            return null;
        }

        string type = match.Groups["type"].Value;
        bool isQualified = Member.IsBuiltIn(type) || type.Contains('/');
        var member = new Member(isQualified ? type : $"{package}/{type}", match.Groups["name"].Value)
        {
            IsConstant = match.Groups["constant"].Success,
            Value = match.Groups["value"].Value,
            Shape = match.Groups["array"].Success ? Shape.Sequence : Shape.Single,
        };
        if (match.Groups["length"].Length > 0)
        {
            member.Length = int.Parse(match.Groups["length"].Value, CultureInfo.InvariantCulture);
            member.Shape = match.Groups["bounded"].Success ? Shape.Sequence : Shape.FixedArray;
        }

        bool isScalar = member.IsPrimitive && member.Shape == Shape.Single;
        bool valueFits = member.Value.Length == 0 || isScalar;
        bool shapeFits = member.Shape != Shape.FixedArray || member.IsPrimitive;
        return valueFits && shapeFits ? member : null;
    }
}
