namespace Omav.Ros.Parameters;

/// <summary>A declared parameter of one node.</summary>
public abstract class Parameter
{
    private protected Parameter(ParameterDeclaration declaration)
    {
        Declaration = declaration;
        Current = declaration.Default;
    }

    public ParameterDeclaration Declaration { get; }

    public string Name => Declaration.Name;

    /// <summary>The value in force, which is always of the declared kind.</summary>
    public ParameterValue Current { get; private set; }

    /// <summary>What replaced the default at start-up, if anything did.</summary>
    public ParameterOverride? Override { get; internal set; }

    internal virtual void Assign(ParameterValue value) => Current = value;
}

/// <summary>A parameter as its node reads it. The value changes only between callbacks.</summary>
public sealed class Parameter<T> : Parameter
{
    internal Parameter(ParameterDeclaration declaration)
        : base(declaration) => Value = (T)declaration.Default.Value!;

    public T Value { get; private set; }

    internal override void Assign(ParameterValue value)
    {
        base.Assign(value);
        Value = (T)value.Value!;
    }
}
