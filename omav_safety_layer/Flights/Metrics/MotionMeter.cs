using Omav.Simulation.Geometry;
using Omav.Simulation.Scenarios;

namespace Omav.Flights.Metrics;

/// <summary>Measures the vehicle from the plant alone, so it goes on when the nodes are dead or deceived.</summary>
internal sealed class MotionMeter
{
    private const double SettledDistance = 0.05;
    private const double StoppedSpeed = 0.02;

    private readonly Scenario _scenario;
    private readonly Phases _phases;
    private readonly Settling _settling;
    private readonly Settling _stopping;
    private readonly Tally _positionError = new();
    private readonly Tally _attitudeError = new();
    private readonly Tally _calmError = new();
    private readonly Tally _finalError = new();
    private readonly Tally _returnSpeed = new();
    private readonly Tally _deliveredPower = new();
    private readonly Tally _forceError = new();
    private readonly Tally _forceShare = new();
    private readonly Tally _travel = new();
    private readonly Tally _speedAfterPull = new();
    private Vec3? _pulledAt;

    public MotionMeter(Scenario scenario)
    {
        _scenario = scenario;
        _phases = new Phases(scenario);
        _settling = new Settling(_phases.AfterGust.From, SettledDistance);
        _stopping = new Settling(_phases.AfterPull.From, StoppedSpeed);
    }

    public void Add(in Truth truth)
    {
        _phases.NoteContact(truth.Time, truth.ContactForce);
        _attitudeError.Add(truth.AttitudeError);

        // A push overrides the position reference. The distance from it still tells how far a push on nothing leads.
        if (_scenario.PushAt(truth.Time) == default)
        {
            AddFreeFlight(truth);
        }
        else if (_scenario.Surface is null)
        {
            _positionError.Add(truth.PositionErrorWorld.Length);
        }

        if (_phases.EndOfPush.Contains(truth.Time))
        {
            _forceError.Add(truth.ContactForce - truth.ForceReference);
            if (truth.ForceReference > 0)
            {
                _forceShare.Add(truth.ContactForce / truth.ForceReference);
            }
        }

        if (_phases.AfterPull.Contains(truth.Time))
        {
            _pulledAt ??= truth.Actual.Position;
            _travel.Add((truth.Actual.Position - _pulledAt.Value).Length);
            _speedAfterPull.Add(truth.Actual.Velocity.Length);
            _stopping.Add(truth.Time, truth.Actual.Velocity.Length);
        }
    }

    public FlightMetrics Result() => new()
    {
        PeakPositionError = _positionError.Max,
        PeakAttitudeError = _attitudeError.Max,
        TrackingErrorRms = _calmError.Rms,
        FinalError = _finalError.Mean,
        PeakReturnSpeed = _returnSpeed.Max,
        PeakDeliveredPower = _deliveredPower.Max,
        SettlingTime = _settling.Time,
        ForceErrorRms = _forceError.Rms,
        ForceShare = _forceShare.Mean,
        TravelAfterPull = _travel.Max,
        PeakSpeedAfterPull = _speedAfterPull.Max,
        StopTime = _stopping.Time,
    };

    private void AddFreeFlight(in Truth truth)
    {
        double distance = truth.PositionErrorWorld.Length;
        _positionError.Add(distance);
        if (_phases.Calm.Contains(truth.Time))
        {
            _calmError.Add(distance);
        }

        if (_phases.End.Contains(truth.Time))
        {
            _finalError.Add(distance);
        }

        if (_phases.AfterGust.Contains(truth.Time))
        {
            Vec3 velocity = truth.VelocityErrorWorld;
            _returnSpeed.Add(velocity.Dot(truth.PositionErrorWorld) < 0 ? velocity.Length : 0);
            _deliveredPower.Add(truth.Actual.Attitude.Rotate(truth.OwnForceBody).Dot(velocity));
            _settling.Add(truth.Time, distance);
        }
    }
}
