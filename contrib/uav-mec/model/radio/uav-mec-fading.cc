// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fading.h"

#include "model/common/uav-mec-attributes.h"

#include <cmath>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Fading);

TypeId
Fading::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Fading")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<Fading>()
            .AddAttribute("Frequency",
                          "Carrier frequency, which sets how fast the fading changes.",
                          DoubleValue(2e9),
                          MakeDoubleAccessor(&Fading::m_frequency),
                          MakeRangeChecker({1e6, 1e11, "Hz"}))
            .AddAttribute("RiceFactor",
                          "Direct over scattered power in line of sight (K); 8 is 9 dB.",
                          DoubleValue(8),
                          MakeDoubleAccessor(&Fading::m_riceFactor),
                          MakeRangeChecker({0, 1e6, "ratio"}))
            .AddAttribute("LosDistance",
                          "Distance moved over which the LoS state's correlation falls to 1/e.",
                          DoubleValue(50),
                          MakeDoubleAccessor(&Fading::m_losDistance),
                          MakeRangeChecker({1e-3, 1e6, "m"}));
    return tid;
}

Fading::Fading()
    : m_uniform(CreateObject<UniformRandomVariable>()),
      m_normal(CreateObject<NormalRandomVariable>())
{
}

double
Fading::Path::Waves::Sum(const Vector& offset) const
{
    double sum = 0;
    for (size_t i = 0; i < WAVES; ++i)
    {
        // Whole turns go in double precision; the cosine of the rest can then be a float's.
        const double turns = x[i] * offset.x + y[i] * offset.y + phase[i];
        const double rest = turns - static_cast<double>(static_cast<int64_t>(turns));
        sum += std::cos(static_cast<float>(2 * M_PI * rest));
    }
    return sum / std::sqrt(WAVES);
}

void
Fading::Scatter(Path::Waves& waves)
{
    constexpr double LIGHT_SPEED = 299792458;
    const double rotation = m_uniform->GetValue();
    for (size_t i = 0; i < Path::WAVES; ++i)
    {
        const double angle = M_PI * (static_cast<double>(i) + rotation) / Path::WAVES;
        waves.x[i] = std::cos(angle) * m_frequency / LIGHT_SPEED;
        waves.y[i] = std::sin(angle) * m_frequency / LIGHT_SPEED;
        waves.phase[i] = m_uniform->GetValue();
    }
}

void
Fading::DrawState(Path& path, const Vector& uav, const Vector& ud, double correlation)
{
    path.uav = uav;
    path.ud = ud;
    path.blockage = correlation * path.blockage +
                    std::sqrt(1 - correlation * correlation) * m_normal->GetValue();
    const double probability = m_channel.GetLosProbability(uav, ud);
    path.los = std::erfc(-path.blockage * M_SQRT1_2) / 2 < probability;
    path.level =
        m_channel.GetMeanBlockage(path.los ? 1 : 0) / m_channel.GetMeanBlockage(probability);
}

double
Fading::Sample(Path& path, const Vector& uav, const Vector& ud)
{
    if (!path.started)
    {
        path.started = true;
        Scatter(path.inPhase);
        Scatter(path.quadrature);
        DrawState(path, uav, ud, 0);
    }
    // The state is redrawn in steps, or it would flicker without end at its threshold.
    const double moved = CalculateDistance(uav, path.uav) + CalculateDistance(ud, path.ud);
    if (moved >= m_losDistance / 50)
    {
        DrawState(path, uav, ud, std::exp(-moved / m_losDistance));
    }

    const Vector offset = ud - uav;
    const double k = path.los ? m_riceFactor : 0;
    const double inPhase = std::sqrt(k) + path.inPhase.Sum(offset);
    const double quadrature = path.quadrature.Sum(offset);
    return path.level * (inPhase * inPhase + quadrature * quadrature) / (k + 1);
}

int64_t
Fading::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    m_normal->SetStream(stream + 1);
    return 2;
}

} // namespace ns3::uavmec
