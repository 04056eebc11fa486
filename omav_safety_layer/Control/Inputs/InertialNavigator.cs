namespace Omav.Control;

/// <summary>A sample of an inertial measurement unit, in its own frame.</summary>
/// <param name="Stamp">ns; zero stands for the time of arrival.</param>
/// <param name="Rate">rad/s.</param>
/// <param name="SpecificForce">What the accelerometer reads, which is +g upwards at rest: m/s².</param>
public readonly record struct ImuSample(long Stamp, Vec3 Rate, Vec3 SpecificForce);

/// <summary>
/// Carries the pose along with an IMU. While there is odometry, its pose alone corrects the result and teaches it the
/// IMU's biases, so that it can bring the vehicle down when there is none. Times are in ns, and steps in s.
/// </summary>
internal sealed class InertialNavigator(IFlightLog log)
{
    /// <summary>After this long without a sample, in s, it is not alive.</summary>
    private const double Timeout = 0.1;

    /// <summary>It carries on after a gap of up to this, in s.</summary>
    private const double LongestGap = 0.5;

    /// <summary>How quickly the pose and the velocity follow the odometry, rad/s.</summary>
    private const double Following = 3;

    /// <summary>The biases are averaged over all that has been seen, until their rates fall to these, rad/s.</summary>
    private static readonly (double Gyro, double Accelerometer) SlowestLearning = (0.12, 0.7);

    /// <summary>More than this, in rad, is a step of the odometry, and says little of the gyroscope.</summary>
    private const double LargestDrift = 0.008;

    /// <summary>More than this in rad, rad/s or m/s² is no bias, but a wrong frame, sign or unit.</summary>
    private const double LargestTurn = 0.1;

    private const double LargestGyroBias = 0.2;
    private const double LargestAccelerometerBias = 2;

    /// <summary>An IMU that has disagreed is not used for this long, s.</summary>
    private const double Probation = 3;

    /// <summary>An IMU that has changed with this many samples in a row is no noiseless simulator at rest.</summary>
    private const int LeastChanges = 50;

    /// <summary>Of <see cref="AngularAcceleration"/>, rad/s.</summary>
    private const double AccelerationCutoff = 40;

    private readonly IFault _invalid = log.Declare("imu_invalid", "dropped an IMU sample that is not possible");
    private readonly IFault _silent = log.Declare("imu_timeout", "the IMU went silent; the failsafe cannot land");
    private readonly Episode _mismatch = new(log.Declare(
        "imu_mismatch", "the IMU disagrees with the odometry; check imu.rpy, odometry.rpy and its units"), patience: 0);

    private readonly SensorClock _clock = new(log, "imu", "imu");
    private Steps _samples;
    private ImuSample _last;
    private int _changes;
    private bool _repeated;
    private long? _arrival;
    private Vec3 _position;
    private Vec3 _velocityWorld;
    private Rotation _attitude = Rotation.Identity;
    private Vec3 _rateBody;
    private Vec3 _laggingRate;
    private Vec3 _gyroBias;
    private Vec3 _accelerometerBias;
    private double _learnt;
    private double _doubtedFor;
    private bool _aligned;
    private bool _anchored;

    public Rotation BodyFromImu { get; set; } = Rotation.Identity;

    /// <summary>Now, which is later than the odometry's last sample.</summary>
    public BodyState State => new(_position, _attitude, new(_attitude.Unrotate(_velocityWorld), _rateBody));

    /// <summary>In the body frame, rad/s².</summary>
    public Vec3 AngularAcceleration => AccelerationCutoff * (_rateBody - _laggingRate);

    public bool Disagrees => _doubtedFor > 0 && _arrival is not null;

    /// <summary>Whether it can be flown on.</summary>
    public bool IsUsable(long now) => _aligned && _doubtedFor <= 0 && IsAlive(now);

    /// <summary>The odometry's next pose does not follow on from its last, so the step teaches nothing.</summary>
    public void Interrupt() => _anchored = false;

    public void Mount(in Rotation bodyFromImu)
    {
        if (bodyFromImu != BodyFromImu)
        {
            BodyFromImu = bodyFromImu;
            Forget();
        }
    }

    /// <summary>What was learnt, for or against it, was learnt in other axes.</summary>
    public void Forget() =>
        (_gyroBias, _accelerometerBias, _learnt, _aligned, _doubtedFor) = (default, default, 0, false, 0);

    public void Add(in ImuSample sample, long now)
    {
        if (!(sample.Rate.Norm < 100 && sample.SpecificForce.Norm < 2000))
        {
            _invalid.Count();
            return;
        }

        // No working sensor reads the same twice on all six axes, and one that has hung must fall silent.
        bool repeats = sample.Rate == _last.Rate && sample.SpecificForce == _last.SpecificForce;
        _changes = repeats ? _changes : _repeated ? 0 : Math.Min(_changes + 1, LeastChanges);
        (_last, _repeated) = (sample, repeats);
        if ((repeats && _changes == LeastChanges) || !_clock.Admit(sample.Stamp, now)
            || !_samples.TryAdvance(sample.Stamp == 0 ? now : sample.Stamp))
        {
            return;
        }

        _aligned &= _arrival is { } last && TimeBase.Seconds(Math.Abs(now - last)) < LongestGap && !_samples.Restarted;
        _arrival = now;
        double dt = Math.Min(_samples.Elapsed, LongestGap);
        Vec3 rate = BodyFromImu.Rotate(sample.Rate) - _gyroBias;
        (_attitude * Rotation.FromRotationVector(dt / 2 * (_rateBody + rate))).TryNormalize(out _attitude);
        _rateBody = rate;
        _laggingRate += Scalar.Smoothing(AccelerationCutoff, dt) * (rate - _laggingRate);
        Vec3 force = _attitude.Rotate(BodyFromImu.Rotate(sample.SpecificForce) - _accelerometerBias);

        // One sample says little of a gap.
        Vec3 acceleration = (dt > Timeout ? Timeout / dt : 1) * (force - RigidBody.StandardGravity * Vec3.Up);
        _position += dt * (_velocityWorld + dt / 2 * acceleration);
        _velocityWorld += dt * acceleration;
    }

    /// <param name="measured">An accepted sample of the odometry.</param>
    /// <param name="age">Of that sample, s.</param>
    /// <param name="dt">Since the one before, s.</param>
    /// <param name="now">The node's clock.</param>
    public void Correct(in BodyState measured, double age, double dt, long now)
    {
        if (!IsAlive(now))
        {
            if (_arrival is not null)
            {
                _silent.Count();
            }

            (_arrival, _aligned) = (null, false);
            return;
        }

        Rotation attitude = measured.Attitude * Rotation.FromRotationVector(age * _rateBody);
        if (!_aligned)
        {
            _velocityWorld = measured.Attitude.Rotate(measured.TwistBody.Linear);
        }

        Vec3 position = measured.PositionWorld + age * _velocityWorld;
        if (!_aligned || !_anchored)
        {
            TurnTo(attitude, keepsAcceleration: _aligned && _attitude.TiltTo(attitude) < LargestTurn);
            (_position, _aligned, _anchored) = (position, true, true);
            return;
        }

        // A late sample is carried forward by the present twist, which is only right while that is steady.
        _learnt += dt;
        (double fast, double slow) = (Following, Math.Clamp(2 / _learnt, SlowestLearning.Gyro, Following));
        Vec3 turn = (_attitude.Inverse() * attitude).ToRotationVector();
        Vec3 miss = position - _position;
        TurnTo(_attitude * Rotation.FromRotationVector((fast + slow) * dt * turn), keepsAcceleration: slow < 1);
        _gyroBias -= fast * slow * dt * (slow < 1 ? turn.NoLongerThan(LargestDrift) : turn);
        slow = Math.Max(slow, SlowestLearning.Accelerometer);
        _position += (2 * fast + slow) * dt * miss;
        _velocityWorld += fast * (fast + 2 * slow) * dt * miss;
        _accelerometerBias -= fast * fast * slow * dt * _attitude.Unrotate(miss);
        double unsteadiness = 3 * (_rateBody - measured.TwistBody.Angular).Norm + _rateBody.Norm;
        Judge(turn.Norm > LargestTurn + age * unsteadiness, dt);
    }

    /// <summary>
    /// The odometry's tilt may step by a degree or two while the vehicle's does not. The accelerometer's bias then
    /// takes up the difference, which would otherwise pass for acceleration, and carry a blind vehicle off.
    /// </summary>
    private void TurnTo(in Rotation attitude, bool keepsAcceleration)
    {
        if (keepsAcceleration)
        {
            Vec3 gravity = RigidBody.StandardGravity * Vec3.Up;
            _accelerometerBias += _attitude.Unrotate(gravity) - attitude.Unrotate(gravity);
        }

        _attitude = attitude;
    }

    private bool IsAlive(long now) => _arrival is { } arrival && Math.Abs(TimeBase.Seconds(now - arrival)) <= Timeout;

    private void Judge(bool turnedAway, double dt)
    {
        bool wrong = turnedAway
            || _gyroBias.Norm > LargestGyroBias
            || _accelerometerBias.Norm > LargestAccelerometerBias;
        _doubtedFor = wrong ? Probation : _doubtedFor - dt;
        _mismatch.Update(_doubtedFor > 0, dt);
        if (wrong)
        {
            (_gyroBias, _accelerometerBias, _learnt, _aligned) = (default, default, 0, false);
        }
    }
}
