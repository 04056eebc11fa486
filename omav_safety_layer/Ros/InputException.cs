namespace Omav.Ros;

/// <summary>
/// Something the user gave us cannot be used. The message names the cause and is shown as it is, with exit status 2.
/// </summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
