// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_VECTOR_GAUSS_MARKOV_MOBILITY_MODEL_H
#define UAV_MEC_VECTOR_GAUSS_MARKOV_MOBILITY_MODEL_H

#include "model/common/uav-mec-compat.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"
#include "ns3/rectangle.h"
#include "ns3/uav-mec-city.h"

namespace ns3::uavmec
{

/**
 * The paper's Gauss-Markov model, which filters the velocity vector:
 * v' = alpha v + (1 - alpha) vMean + sqrt(1 - alpha^2) w.
 *
 * ns-3's GaussMarkovMobilityModel filters speed, heading and pitch instead. The first velocity is
 * drawn from the stationary law. At a border the path, v and vMean are all mirrored, and
 * CourseChange fires, though for bounces at most once a millisecond. In a city the walls mirror
 * them too.
 */
class VectorGaussMarkovMobilityModel : public CopyableMobilityModel<VectorGaussMarkovMobilityModel>
{
  public:
    static TypeId GetTypeId();
    VectorGaussMarkovMobilityModel();

    /// One more, with a random stream of its own. It saves reading the attributes again, which is
    /// slow. This one must not have started yet.
    Ptr<VectorGaussMarkovMobilityModel> MakeAlike() const;

    /// Without bounds the walk is free. They must hold the position.
    void SetBounds(const Rectangle& bounds)
    {
        m_bounds = bounds;
    }

    /// The position must be outside its buildings, and stays so.
    void SetCity(const Ptr<const City>& city)
    {
        m_city = city;
    }

    /// Time between velocity updates: the slot length.
    void SetTimeStep(const Time& step)
    {
        m_step = step;
    }

    /// It stands still until then.
    void SetStartTime(const Time& start)
    {
        m_start = start;
    }

  private:
    /// Position, velocity and mean velocity along one axis.
    struct Axis
    {
        double position{0};
        double velocity{0};
        double mean{0};

        Axis Advance(double seconds, double low, double high) const;
        double GetTimeToBorder(double low, double high) const;
    };

    void DoInitialize() override;
    void DoDispose() override;
    Vector DoGetPosition() const override;
    void DoSetPosition(const Vector& position) override;
    Vector DoGetVelocity() const override;
    int64_t DoAssignStreams(int64_t stream) override;

    std::pair<Axis, Axis> GetAxes() const;
    void Start();
    void Step();
    void ChangeCourse();
    /// The path is worked out in closed form, so this event only tells of the bounce.
    void ScheduleBounce(const Time& soonest);
    /// In a city the path is one straight line at a time, up to the next wall or border.
    void WalkToWall();

    double m_memory{0};     ///< alpha
    double m_meanSpeed{0};  ///< |vMean|, m/s
    double m_speedSigma{0}; ///< sigma, m/s
    Rectangle m_bounds{-1e12, 1e12, -1e12, 1e12};
    Ptr<const City> m_city;
    double m_clearTime{HUGE_VAL}; ///< s after m_since, from which it waits at a wall
    Time m_step{Seconds(1)};
    Axis m_x;
    Axis m_y;
    double m_z{0};
    Time m_start;
    Time m_since;
    EventId m_event;
    EventId m_bounce;
    bool m_bounces{false}; ///< whether that was scheduled, since even an idle cancel is slow
    Ptr<NormalRandomVariable> m_normal;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_VECTOR_GAUSS_MARKOV_MOBILITY_MODEL_H
