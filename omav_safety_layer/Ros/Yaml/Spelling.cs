namespace Omav.Ros.Yaml;

/// <summary>Guesses what the user meant to type.</summary>
public static class Spelling
{
    /// <summary>" Did you mean 'x'?" for the closest known word, or an empty string when none is close.</summary>
    public static string DidYouMean(string word, IEnumerable<string> known) =>
        Closest(word, known) is { } match ? $" Did you mean '{match}'?" : "";

    /// <summary>The known word within a few typing slips, or else the first that lacks or adds a dotted part.</summary>
    public static string? Closest(string word, IEnumerable<string> known)
    {
        string[] candidates = [.. known];
        return Mistyped(word, candidates, slips: Math.Clamp(word.Length / 3, 1, 3))
            ?? candidates.FirstOrDefault(other => Extends(other, word) || Extends(word, other));
    }

    /// <summary>The nearest known word that is at most so many typing slips away.</summary>
    public static string? Mistyped(string word, IEnumerable<string> known, int slips) => known
        .Where(candidate => Math.Abs(candidate.Length - word.Length) <= slips)
        .Select(candidate => (Word: candidate, Slips: Distance(word, candidate)))
        .Where(candidate => candidate.Slips <= slips)
        .OrderBy(candidate => candidate.Slips)
        .Select(candidate => candidate.Word)
        .FirstOrDefault();

    /// <summary>Quotes text that stands where a number belongs, and names the slip if it is a common one.</summary>
    public static string DescribeText(string text)
    {
        string quoted = $"the text '{Printable(text)}'";
        return text switch
        {
            _ when IsNumber(text) => $"{quoted} (remove the quotes)",
            _ when IsNumber(text.Replace(',', '.')) =>
                $"{quoted} (use a decimal point, not a decimal comma, and do not group digits)",
            _ when IsNumber(text.Replace('\u2212', '-').Replace('\u2013', '-')) =>
                $"{quoted} (use a plain '-' as the minus sign)",
            _ when IsNumber(string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not (',' or '_' or '\'')))) =>
                $"{quoted} (use a decimal point, and no comma, space or other mark between the digits)",
            _ => quoted,
        };
    }

    /// <summary>Text from a file, made short and free of control characters for a one-line message.</summary>
    public static string Printable(string text)
    {
        const int Longest = 200;
        string shown = string.Concat(text.Take(Longest).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > Longest ? shown + "..." : shown;
    }

    private static bool IsNumber(string text) => ScalarTyping.Resolve(text) is long or double;

    private static bool Extends(string longer, string shorter) =>
        longer.StartsWith(shorter + ".", StringComparison.Ordinal)
        || longer.EndsWith("." + shorter, StringComparison.Ordinal);

    /// <summary>How many insertions, deletions, substitutions and swaps turn one word into the other.</summary>
    private static int Distance(string first, string second)
    {
        (string a, string b) = (first.ToLowerInvariant(), second.ToLowerInvariant());
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int substituted = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(substituted, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
