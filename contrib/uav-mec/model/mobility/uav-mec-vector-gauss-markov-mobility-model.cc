// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-vector-gauss-markov-mobility-model.h"

#include "model/common/uav-mec-attributes.h"
#include "model/common/uav-mec-time.h"
#include "model/geometry/uav-mec-obstacles.h"

#include "ns3/simulator.h"

#include <tuple>
#include <utility>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(VectorGaussMarkovMobilityModel);

TypeId
VectorGaussMarkovMobilityModel::GetTypeId()
{
    using Model = VectorGaussMarkovMobilityModel;
    static TypeId tid =
        TypeId("ns3::uavmec::VectorGaussMarkovMobilityModel")
            .SetParent<MobilityModel>()
            .SetGroupName("UavMec")
            .AddConstructor<Model>()
            .AddAttribute("Memory",
                          "Correlation of a UD's velocity from slot to slot (alpha).",
                          DoubleValue(0.8),
                          MakeDoubleAccessor(&Model::m_memory),
                          MakeRangeChecker({0, 1}))
            .AddAttribute("MeanSpeed",
                          "Length of a UD's mean velocity, whose heading is random.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Model::m_meanSpeed),
                          MakeRangeChecker({0, 1e3, "m/s"}))
            .AddAttribute("SpeedSigma",
                          "Standard deviation of each component of a UD's velocity (sigma).",
                          DoubleValue(2),
                          MakeDoubleAccessor(&Model::m_speedSigma),
                          MakeRangeChecker({0, 1e3, "m/s"}));
    return tid;
}

VectorGaussMarkovMobilityModel::VectorGaussMarkovMobilityModel()
    : m_normal(CreateObject<NormalRandomVariable>())
{
}

Ptr<VectorGaussMarkovMobilityModel>
VectorGaussMarkovMobilityModel::MakeAlike() const
{
    using Model = VectorGaussMarkovMobilityModel;
    const auto walk = CopyObject<Model>(Ptr<const Model>(this));
    walk->m_normal = CreateObject<NormalRandomVariable>();
    return walk;
}

inline VectorGaussMarkovMobilityModel::Axis
VectorGaussMarkovMobilityModel::Axis::Advance(double seconds, double low, double high) const
{
    const double free = position + velocity * seconds;
    if (free >= low && free <= high)
    {
        return {free, velocity, mean};
    }
    const double width = high - low;
    const double bounces = std::floor((free - low) / width);
    const double rest = free - low - bounces * width;
    return std::fmod(bounces, 2) == 0 ? Axis{low + rest, velocity, mean}
                                      : Axis{high - rest, -velocity, -mean};
}

double
VectorGaussMarkovMobilityModel::Axis::GetTimeToBorder(double low, double high) const
{
    return velocity == 0 ? HUGE_VAL : ((velocity > 0 ? high : low) - position) / velocity;
}

std::pair<VectorGaussMarkovMobilityModel::Axis, VectorGaussMarkovMobilityModel::Axis>
VectorGaussMarkovMobilityModel::GetAxes() const
{
    const double seconds = std::min(ToSeconds(Simulator::Now() - m_since), m_clearTime);
    return {m_x.Advance(seconds, m_bounds.xMin, m_bounds.xMax),
            m_y.Advance(seconds, m_bounds.yMin, m_bounds.yMax)};
}

void
VectorGaussMarkovMobilityModel::DoInitialize()
{
    if (m_start > Simulator::Now())
    {
        m_event = Simulator::Schedule(m_start - Simulator::Now(),
                                      &VectorGaussMarkovMobilityModel::Start,
                                      this);
    }
    else
    {
        Start();
    }
    MobilityModel::DoInitialize();
}

void
VectorGaussMarkovMobilityModel::Start()
{
    // The direction of a pair of Gaussians is uniform.
    const double north = m_normal->GetValue();
    const double heading = std::atan2(north, m_normal->GetValue());
    m_x.mean = m_meanSpeed * std::cos(heading);
    m_y.mean = m_meanSpeed * std::sin(heading);
    for (Axis* axis : {&m_x, &m_y})
    {
        axis->velocity = axis->mean + m_speedSigma * m_normal->GetValue();
    }
    m_since = Simulator::Now();
    m_event = Simulator::Schedule(m_step, &VectorGaussMarkovMobilityModel::Step, this);
    ChangeCourse();
}

void
VectorGaussMarkovMobilityModel::Step()
{
    std::tie(m_x, m_y) = GetAxes();
    m_since = Simulator::Now();
    for (Axis* axis : {&m_x, &m_y})
    {
        axis->velocity = m_memory * axis->velocity + (1 - m_memory) * axis->mean +
                         std::sqrt(1 - m_memory * m_memory) * m_speedSigma * m_normal->GetValue();
    }
    m_event = Simulator::Schedule(m_step, &VectorGaussMarkovMobilityModel::Step, this);
    ChangeCourse();
}

void
VectorGaussMarkovMobilityModel::ChangeCourse()
{
    if (m_city)
    {
        WalkToWall();
        return;
    }
    NotifyCourseChange();
    ScheduleBounce({});
}

void
VectorGaussMarkovMobilityModel::WalkToWall()
{
    m_bounce.Cancel();
    const double step = ToSeconds(m_step);
    const double toSide = m_x.GetTimeToBorder(m_bounds.xMin, m_bounds.xMax);
    const double toEnd = m_y.GetTimeToBorder(m_bounds.yMin, m_bounds.yMax);
    double seconds = std::min(toSide, toEnd);
    Vector2D normal = toSide < toEnd ? Vector2D(1, 0) : Vector2D(0, 1);
    // It turns this far before a wall, so that rounding never takes it through.
    constexpr double SPARE_M = 1e-3;
    const double speed = std::hypot(m_x.velocity, m_y.velocity);
    const double spare = speed > 0 ? SPARE_M / speed : 0;
    const double ahead = std::min(seconds, step) + spare;
    if (const auto wall = Obstacles::GetBuildings(*m_city).FindWall(
            {m_x.position, m_y.position, m_z},
            {m_x.position + m_x.velocity * ahead, m_y.position + m_y.velocity * ahead}))
    {
        seconds = wall->part * ahead;
        normal = wall->normal;
    }
    m_clearTime = std::max(0.0, seconds - spare);
    NotifyCourseChange();
    if (m_clearTime >= step)
    {
        return;
    }
    // In a tight corner the bounces would otherwise crowd out the simulation.
    m_bounce =
        Simulator::Schedule(std::max(CeilTime(m_clearTime), MilliSeconds(1)), [this, normal] {
            std::tie(m_x, m_y) = GetAxes();
            m_since = Simulator::Now();
            for (double Axis::*vector : {&Axis::velocity, &Axis::mean})
            {
                const double across = m_x.*vector * normal.x + m_y.*vector * normal.y;
                m_x.*vector -= 2 * across * normal.x;
                m_y.*vector -= 2 * across * normal.y;
            }
            WalkToWall();
        });
}

void
VectorGaussMarkovMobilityModel::ScheduleBounce(const Time& soonest)
{
    if (std::exchange(m_bounces, false))
    {
        m_bounce.Cancel();
    }
    const auto [x, y] = GetAxes();
    const double seconds = std::min(x.GetTimeToBorder(m_bounds.xMin, m_bounds.xMax),
                                    y.GetTimeToBorder(m_bounds.yMin, m_bounds.yMax));
    if (seconds < ToSeconds(m_step))
    {
        m_bounces = true;
        // Just past the border, where the velocity is already mirrored.
        m_bounce =
            Simulator::Schedule(std::max(CeilTime(seconds) + NanoSeconds(1), soonest), [this] {
                NotifyCourseChange();
                // In a tiny area the bounces would otherwise crowd out the simulation.
                ScheduleBounce(MilliSeconds(1));
            });
    }
}

void
VectorGaussMarkovMobilityModel::DoDispose()
{
    m_bounce.Cancel();
    m_event.Cancel();
    MobilityModel::DoDispose();
}

Vector
VectorGaussMarkovMobilityModel::DoGetPosition() const
{
    const auto [x, y] = GetAxes();
    return {x.position, y.position, m_z};
}

void
VectorGaussMarkovMobilityModel::DoSetPosition(const Vector& position)
{
    std::tie(m_x, m_y) = GetAxes();
    m_since = Simulator::Now();
    m_x.position = position.x;
    m_y.position = position.y;
    m_z = position.z;
    ChangeCourse();
}

Vector
VectorGaussMarkovMobilityModel::DoGetVelocity() const
{
    const auto [x, y] = GetAxes();
    return {x.velocity, y.velocity, 0};
}

int64_t
VectorGaussMarkovMobilityModel::DoAssignStreams(int64_t stream)
{
    m_normal->SetStream(stream);
    return 1;
}

} // namespace ns3::uavmec
