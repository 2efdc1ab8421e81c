// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-shadowing.h"

#include "model/common/uav-mec-attributes.h"

#include "ns3/random-variable-stream.h"

#include <numeric>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Shadowing);

namespace
{
/// The length below which a share of all wave vectors lie, in radians per correlation distance. The
/// spectrum of exp(-distance) in space has 2 (atan k - k / (1 + k^2)) / pi of them below k.
double
FindWavenumber(double share)
{
    double low = 0;
    double high = M_PI / 2;
    for (int step = 0; step < 30; ++step)
    {
        const double angle = (low + high) / 2;
        ((2 * angle - std::sin(2 * angle)) / M_PI < share ? low : high) = angle;
    }
    return std::tan(low);
}
} // namespace

TypeId
Shadowing::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Shadowing")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<Shadowing>()
            .AddAttribute("Deviation",
                          "Standard deviation of log-normal shadowing; 0 for none.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Shadowing::m_deviation),
                          MakeRangeChecker({0, 30, "dB"}))
            .AddAttribute(
                "Distance",
                "Distance moved by either end over which the shadowing's correlation falls to 1/e.",
                DoubleValue(50),
                MakeDoubleAccessor(&Shadowing::m_distance),
                MakeRangeChecker({0.01, 1e6, "m"}));
    return tid;
}

void
Shadowing::SetStream(int64_t stream)
{
    m_stream = stream;
    m_waves.reset();
}

Shadowing::Waves
Shadowing::Draw() const
{
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(m_stream);
    Waves waves;
    for (const int end : {0, 3})
    {
        // One length from each of as many equally likely ranges, so that every field has nearly the
        // right correlation, and not only their mean.
        std::array<int, WAVES> ranges{};
        std::iota(ranges.begin(), ranges.end(), 0);
        for (int wave = 0; wave < WAVES; ++wave)
        {
            std::swap(ranges.at(wave), ranges.at(uniform->GetInteger(wave, WAVES - 1)));
            const double length = FindWavenumber((ranges.at(wave) + uniform->GetValue()) / WAVES) /
                                  (2 * M_PI * m_distance);
            const double up = uniform->GetValue(-1, 1);
            const double azimuth = uniform->GetValue(0, 2 * M_PI);
            waves(wave, end) = length * std::sqrt(1 - up * up) * std::cos(azimuth);
            waves(wave, end + 1) = length * std::sqrt(1 - up * up) * std::sin(azimuth);
            waves(wave, end + 2) = length * up;
        }
    }
    std::generate_n(waves.col(6).data(), WAVES, [&] { return uniform->GetValue(); });
    return waves;
}

double
Shadowing::GetDb(const Vector& site, const Vector& ud)
{
    if (!m_waves)
    {
        m_waves = Draw();
    }
    const Waves& waves = *m_waves;
    const Eigen::Array<double, WAVES, 1> turns =
        waves.col(0) * site.x + waves.col(1) * site.y + waves.col(2) * site.z +
        waves.col(3) * ud.x + waves.col(4) * ud.y + waves.col(5) * ud.z + waves.col(6);
    // Whole turns go first, so that floats do far from the origin. Their cosine is much quicker.
    const Eigen::Array<float, WAVES, 1> angles = (2 * M_PI * (turns - turns.rint())).cast<float>();
    return m_deviation * std::sqrt(2.0 / WAVES) * angles.cos().sum();
}

} // namespace ns3::uavmec
