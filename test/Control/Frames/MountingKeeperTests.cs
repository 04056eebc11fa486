using static Omav.Control.Tests.Frames.NamedFrames;

namespace Omav.Control.Tests.Frames;

public class MountingKeeperTests
{
    private static readonly RigidTransform Front = new(new(0.25, 0, 0), Rotation.Identity);
    private static readonly RigidTransform Back = new(new(-0.5, 0, 0), Rotation.Identity);
    private static readonly FrameCorrection Shifted = FrameCorrection.None with { ShiftWorld = new(1, 0, 0) };

    private readonly FlightLog _log = new();
    private readonly FrameResolver _frames;
    private readonly OdometryInput _odometry;
    private MountingKeeper _keeper;

    public MountingKeeperTests()
    {
        (_frames, _odometry) = (new(Name("base_link"), _log), new(new(), new(), _log));
        _keeper = new(_frames, _odometry, default, null, _log);
        _frames.NameOdometry(Name("odom"), Name("camera"), ned: false);
    }

    [Fact]
    public void Disarmed_it_follows_tf()
    {
        Assert.Equal(Front, After(Front));

        _keeper.OnPilot(armed: false, Front, Shifted);

        Assert.Equal(Back, After(Back));
        Assert.Equal((Back, true), (_frames.Mounting, _odometry.Correction.IsNone));
        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void In_flight_a_new_mounting_is_reported_once_and_waits_for_the_disarming()
    {
        After(Front);
        _keeper.OnPilot(armed: true, Front, FrameCorrection.None);
        _keeper.OnStatus(FlightState.Tracking);

        Assert.Equal(Front, After(Back));
        _frames.Fix("base_link", "tool", Front);
        _keeper.Update(Epoch);
        Assert.Equal(["mounting_changed"], _log.Faults);

        _keeper.OnStatus(FlightState.Disarmed);
        _keeper.Update(Epoch);
        Assert.Equal(Back, _odometry.Mounting);
    }

    [Fact]
    public void Restarted_in_flight_it_takes_the_pilots_mounting_and_jumps()
    {
        _keeper.OnPilot(armed: true, Front, Shifted);

        Assert.Equal((Front, Shifted), (_odometry.Mounting, _odometry.Correction));
        Assert.Equal(Front, After(Front));
        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void Later_jumps_it_sees_for_itself()
    {
        _keeper.OnPilot(armed: true, Front, FrameCorrection.None);

        _keeper.OnPilot(armed: true, Front, Shifted);

        Assert.True(_odometry.Correction.IsNone);
    }

    [Theory]
    [InlineData(30, 1, false)]
    [InlineData(double.NaN, 1, false)]
    [InlineData(1, 0, false)]
    [InlineData(1, 1, true)]
    public void A_pilots_word_counts_neither_if_it_is_impossible_nor_in_replay(double x, double w, bool openLoop)
    {
        _keeper = new(_frames, _odometry, default, null, _log) { OpenLoop = openLoop };

        _keeper.OnPilot(armed: true, new(new(x, 0, 0), new(0, 0, 0, w)), FrameCorrection.None);

        Assert.Equal(Back, After(Back));
    }

    [Fact]
    public void Parameters_win_over_tf_and_stand_without_it()
    {
        _keeper = new(_frames, _odometry, new(null, Left), null, _log);
        _keeper.Update(Epoch);
        Assert.Equal(new(default, Left), _odometry.Mounting);

        Assert.Equal(Front with { Turn = Left }, After(Front));
    }

    private RigidTransform After(RigidTransform onTf)
    {
        _frames.Fix("base_link", "camera", onTf);
        _keeper.Update(Epoch);
        return _odometry.Mounting;
    }
}
