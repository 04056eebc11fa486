namespace Omav.Ros;

/// <summary>
/// Something the user gave us cannot be used. The message names the cause and is shown as it is, with exit status 2.
/// </summary>
public class InputException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Input past a stated limit. Unlike damage, which readers work around, it is always refused.</summary>
public sealed class InputLimitException(string message) : InputException(message);
