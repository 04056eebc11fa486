using BenchmarkDotNet.Attributes;
using Omav.Control;
using Omav.Host.Benchmark;

namespace Omav.Benchmarks.Parts;

/// <summary>The time of one tick in each part of the control law, on the workload of <c>omav bench</c>.</summary>
[MemoryDiagnoser]
[MedianColumn]
public class TickParts
{
    private const int Ticks = Workload.Ticks;
    private const double Period = ControlLaw.Period;

    private static readonly RigidBody Body = RigidBody.Omav;

    private readonly Workload _workload = new();
    private readonly ControlLaw _law = new();
    private readonly PoseController _pose = new(Body);
    private readonly WrenchController _wrench = new(Body);
    private readonly LyapunovEstimator _exponents = new();
    private readonly MomentumObserver _observer = new(Body.Inertia);
    private readonly BiasEstimator _bias = new();
    private readonly PowerFilter _filter = new(Body.Inertia);
    private readonly Allocator _allocator = new(new Airframe());
    private readonly Stages[] _stages = new Stages[Ticks];

    /// <summary>Flies the workload once, to learn what each part is given.</summary>
    public TickParts()
    {
        var law = new ControlLaw();
        for (int tick = 0; tick < Ticks; tick++)
        {
            TickInput input = _workload.Inputs[tick];
            PoseTracking pose = _pose.Update(input.State, ControlLaw.Reference, Period);
            WrenchInput wrench = ControlLaw.WrenchInputOf(input, pose);
            law.Tick(input);
            _stages[tick] = new Stages(wrench, [.. _wrench.Update(wrench, Period)], law.FilterInput, law.Applied);
        }
    }

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double WholeTick() => _workload.Run(_law, 0, Ticks);

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double PoseTracking() =>
        Sum(one => _pose.Update(one.Wrench.State, ControlLaw.Reference, Period).Wrench[0]);

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double WrenchTracking() => Sum(one => _wrench.Update(one.Wrench, Period)[0].Wrench);

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double Exponents() => Sum(one => _exponents.Update(one.Axes, Period)[0]);

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double ObserverAndBias() => Sum(one =>
    {
        Vec6 external = _observer.Update(one.Wrench.State.TwistBody, one.Applied, Period);
        return _bias.Update(external - one.Wrench.Measured, one.Wrench.State.TwistBody, Period)[0];
    });

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double PowerFilter() => Sum(one => _filter.Update(one.Filter, Period)[0]);

    /// <summary>This is inside <see cref="PowerFilter"/>.</summary>
    [Benchmark(OperationsPerInvoke = Ticks)]
    public double SixAxisQp() => _workload.Solve(0, Ticks);

    [Benchmark(OperationsPerInvoke = Ticks)]
    public double Allocation() => Sum(one =>
        _allocator.Update(one.Applied, Body.Gravity(one.Wrench.State.Attitude), Period).Unallocated[0]);

    private double Sum(Func<Stages, double> part)
    {
        double sum = 0;
        foreach (Stages one in _stages)
        {
            sum += part(one);
        }

        return sum;
    }

    /// <summary>The inputs of each part in one tick.</summary>
    private sealed record Stages(WrenchInput Wrench, AxisTracking[] Axes, FilterInput Filter, Vec6 Applied);
}
