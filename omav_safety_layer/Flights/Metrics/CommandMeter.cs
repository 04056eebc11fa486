using Omav.Messages.OmavMsgs;
using Omav.Simulation.Geometry;
using Omav.Simulation.Physics;
using Omav.Simulation.Scenarios;

namespace Omav.Flights.Metrics;

/// <summary>Measures what the layer commanded, against the plant's true motion and real limits.</summary>
internal sealed class CommandMeter(Scenario scenario) : ITraceSink
{
    private readonly Phases _phases = new(scenario);
    private readonly Tally _axisPower = new();
    private readonly Tally _totalPower = new();
    private readonly Tally _jerk = new();
    private readonly Tally _exponent = new();
    private readonly Tally _tiltRate = new();
    private readonly Tally[] _calmTiltRates =
        [.. Enumerable.Range(0, scenario.Plant.ServoCount).Select(_ => new Tally())];
    private readonly double[] _lastTilt = new double[scenario.Plant.ServoCount];
    private double _lastTime = double.NaN;
    private double _exponentRiseTime = double.NaN;
    private bool _wasLost;
    private int _falseLosses;
    private int _outOfRange;

    public void Add(TraceRow row)
    {
        _phases.NoteContact(row.Time, row.ContactForce);
        _outOfRange += IsInRange(row) ? 0 : 1;
        AddTiltRates(row);
        AddContact(row);
        if (_phases.Calm.Contains(row.Time))
        {
            _jerk.Add(row.Jerk.Linear().Length);
        }

        if (_phases.AfterGust.Contains(row.Time))
        {
            Vec3 velocityError = row.VelocityErrorBody();
            _axisPower.Add(row.WrenchSafe.Linear().Times(velocityError).Max);
            _totalPower.Add(row.WrenchSafe.Linear().Dot(velocityError));
        }
    }

    public FlightMetrics AddTo(FlightMetrics metrics) => metrics with
    {
        PeakAxisPower = _axisPower.Max,
        PeakTotalPower = _totalPower.Max,
        JerkRms = _jerk.Rms,
        ExponentMean = _exponent.Mean,
        ExponentRiseTime = _exponentRiseTime,
        PeakTiltRate = _tiltRate.Max,
        TiltRateRms = _calmTiltRates.Select(arm => arm.Rms).DefaultIfEmpty(double.NaN).Max(),
        FalseContactLosses = _falseLosses,
        CommandsOutOfRange = _outOfRange,
    };

    // Written so that NaN is out of range.
    private bool IsInRange(TraceRow row)
    {
        PlantSettings plant = scenario.Plant;
        bool isInRange = true;
        foreach (double tilt in row.Tilt)
        {
            isInRange &= Math.Abs(tilt) <= plant.Servo.MaxAngle;
        }

        for (int rotor = 0; rotor < row.RotorSpeed.Length; rotor++)
        {
            double speed = row.RotorSpeed[rotor];
            isInRange &= Math.Abs(speed) <= plant.Rotor.MaxSpeed && (speed >= 0 || plant.IsReversible(rotor));
        }

        return isInRange;
    }

    private void AddTiltRates(TraceRow row)
    {
        // Two commands at one instant have no rate between them. The second counts towards the next tick.
        double gap = row.Time - _lastTime;
        if (gap == 0)
        {
            return;
        }

        for (int arm = 0; arm < _lastTilt.Length && gap > 0; arm++)
        {
            double rate = Math.Abs(row.Tilt[arm] - _lastTilt[arm]) / gap;
            _tiltRate.Add(rate);
            if (_phases.Calm.Contains(row.Time))
            {
                _calmTiltRates[arm].Add(rate);
            }
        }

        _lastTime = row.Time;
        row.Tilt.CopyTo(_lastTilt, 0);
    }

    private void AddContact(TraceRow row)
    {
        bool isLost = row.Mode.AsSpan().Contains(TrackingError.ModeContactLost);
        _falseLosses += isLost && !_wasLost && _phases.Push.Contains(row.Time) ? 1 : 0;
        _wasLost = isLost;
        if (_phases.EndOfPush.Contains(row.Time))
        {
            _exponent.Add(row.Exponent[0]);
        }

        if (_phases.AfterPull.Contains(row.Time) && !double.IsFinite(_exponentRiseTime))
        {
            _exponentRiseTime = row.Exponent[0] > 0 ? row.Time - _phases.AfterPull.From : double.PositiveInfinity;
        }
    }
}
