// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-fading.h"

#include "model/common/uav-mec-attributes.h"
#include "model/geometry/uav-mec-distance.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Fading);

namespace
{
using Rays = FadingPath::Rays;
constexpr int RAYS = FadingPath::RAYS;

/// The radians that each ray has turned since this end left its anchor.
Rays
GetTurn(const FadingPath::End& end, const Vector& position)
{
    return end.turn[0] * static_cast<float>(position.x - end.anchor.x) +
           end.turn[1] * static_cast<float>(position.y - end.anchor.y) +
           end.turn[2] * static_cast<float>(position.z - end.anchor.z);
}
} // namespace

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
            .AddAttribute("NlosRiceFactor",
                          "Direct over scattered power out of line of sight; 0 is Rayleigh fading.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Fading::m_nlosRiceFactor),
                          MakeRangeChecker({0, 1e6, "ratio"}))
            .AddAttribute("Branches",
                          "Receive antennas whose power is combined. The mean gain stays the same.",
                          UintegerValue(2),
                          MakeUintegerAccessor(&Fading::m_branches),
                          MakeRangeChecker({1, 64, "", true}))
            .AddAttribute("UavAzimuthSpreadLos",
                          "RMS spread of azimuth at the UAV in line of sight, in degrees.",
                          DoubleValue(14),
                          MakeDoubleAccessor(&Fading::m_uavAzimuthLos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UavAzimuthSpreadNlos",
                          "RMS spread of azimuth at the UAV out of line of sight, in degrees.",
                          DoubleValue(26),
                          MakeDoubleAccessor(&Fading::m_uavAzimuthNlos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UavZenithSpreadLos",
                          "RMS spread of zenith at the UAV in line of sight, in degrees.",
                          DoubleValue(2),
                          MakeDoubleAccessor(&Fading::m_uavZenithLos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UavZenithSpreadNlos",
                          "RMS spread of zenith at the UAV out of line of sight, in degrees.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&Fading::m_uavZenithNlos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UdAzimuthSpreadLos",
                          "RMS spread of azimuth at the UD in line of sight, in degrees.",
                          DoubleValue(65),
                          MakeDoubleAccessor(&Fading::m_udAzimuthLos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UdAzimuthSpreadNlos",
                          "RMS spread of azimuth at the UD out of line of sight, in degrees.",
                          DoubleValue(74),
                          MakeDoubleAccessor(&Fading::m_udAzimuthNlos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UdZenithSpreadLos",
                          "RMS spread of zenith at the UD in line of sight, in degrees.",
                          DoubleValue(9),
                          MakeDoubleAccessor(&Fading::m_udZenithLos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("UdZenithSpreadNlos",
                          "RMS spread of zenith at the UD out of line of sight, in degrees.",
                          DoubleValue(18),
                          MakeDoubleAccessor(&Fading::m_udZenithNlos),
                          MakeRangeChecker({0, 360}))
            .AddAttribute("LosDistance",
                          "Distance moved over which the LoS state's correlation falls to 1/e.",
                          DoubleValue(50),
                          MakeDoubleAccessor(&Fading::m_losDistance),
                          MakeRangeChecker({1e-3, 1e6, "m"}))
            .AddAttribute("BlockLength",
                          "Above 0, each link's LoS state and fading are drawn anew this often, "
                          "and hold in between.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Fading::m_blockLength),
                          MakeDurationChecker(0, 1e6));
    return tid;
}

Fading::Fading()
    : m_uniform(CreateObject<UniformRandomVariable>()),
      m_normal(CreateObject<NormalRandomVariable>())
{
}

void
Fading::Scatter(FadingPath& path)
{
    const auto normal = [this] { return static_cast<float>(m_normal->GetValue()); };
    for (Rays* offsets : {&path.uav.azimuth, &path.uav.zenith, &path.ud.azimuth, &path.ud.zenith})
    {
        std::generate_n(offsets->data(), RAYS, normal);
    }
    path.phase.setZero();
    for (uint32_t i = 0; i < m_branches; ++i)
    {
        Rays phase;
        std::generate_n(phase.data(), RAYS, [this] {
            return static_cast<float>(m_uniform->GetValue(0, 2 * M_PI));
        });
        const float amplitude = 1 / std::sqrt(float{RAYS});
        path.branches.push_back({amplitude * phase.cos(), amplitude * phase.sin()});
    }
}

void
Fading::Aim(FadingPath::End& end,
            const Vector& here,
            const Vector& there,
            double azimuthSpread,
            double zenithSpread) const
{
    constexpr double LIGHT_SPEED = 299792458;
    const Vector direct = there - here;
    const auto azimuth = static_cast<float>(std::atan2(direct.y, direct.x));
    const auto zenith = static_cast<float>(std::atan2(std::hypot(direct.x, direct.y), direct.z));
    const Rays azimuths = azimuth + end.azimuth * static_cast<float>(azimuthSpread * M_PI / 180);
    const Rays zeniths = zenith + end.zenith * static_cast<float>(zenithSpread * M_PI / 180);
    const Rays level = zeniths.sin();
    const auto wavenumber = static_cast<float>(2 * M_PI * m_frequency / LIGHT_SPEED);
    end.turn[0] = wavenumber * (level * azimuths.cos() - std::sin(zenith) * std::cos(azimuth));
    end.turn[1] = wavenumber * (level * azimuths.sin() - std::sin(zenith) * std::sin(azimuth));
    end.turn[2] = wavenumber * (zeniths.cos() - std::cos(zenith));
    end.anchor = here;
}

void
Fading::DrawState(FadingPath& path,
                  const Vector& uav,
                  const Vector& ud,
                  const LineOfSight& sight,
                  double correlation)
{
    path.blockage = correlation * path.blockage +
                    std::sqrt(1 - correlation * correlation) * m_normal->GetValue();
    path.los = std::erfc(-path.blockage * M_SQRT1_2) / 2 < sight.probability;
    path.level = sight.GetFactor(path.los);

    // A spread counts the direct wave, which has none, so the rest of the power lies wider.
    const double wider = std::sqrt(1 + (path.los ? m_riceFactor : m_nlosRiceFactor));
    const auto pick = [&](double inLos, double outOfLos) {
        return wider * (path.los ? inLos : outOfLos);
    };
    Aim(path.uav,
        uav,
        ud,
        pick(m_uavAzimuthLos, m_uavAzimuthNlos),
        pick(m_uavZenithLos, m_uavZenithNlos));
    Aim(path.ud,
        ud,
        uav,
        pick(m_udAzimuthLos, m_udAzimuthNlos),
        pick(m_udZenithLos, m_udZenithNlos));
}

double
Fading::SampleBlock(FadingPath& path, const GetSight& getSight)
{
    const int64_t block = Simulator::Now().GetTimeStep() / m_blockLength.GetTimeStep();
    if (std::exchange(path.block, block) == block)
    {
        return path.level;
    }
    const LineOfSight sight = getSight();
    path.los = m_uniform->GetValue() < sight.probability;
    const double k = path.los ? m_riceFactor : m_nlosRiceFactor;
    double power = 0;
    for (uint32_t i = 0; i < m_branches; ++i)
    {
        const double real = std::sqrt(k) + M_SQRT1_2 * m_normal->GetValue();
        const double imaginary = M_SQRT1_2 * m_normal->GetValue();
        power += real * real + imaginary * imaginary;
    }
    path.level = sight.GetFactor(path.los) * power / ((k + 1) * m_branches);
    return path.level;
}

double
Fading::Sample(FadingPath& path,
               const Vector& uav,
               const Vector& ud,
               const GetSight& getSight,
               std::optional<bool> los)
{
    if (IsInBlocks())
    {
        return SampleBlock(path, getSight);
    }
    if (path.branches.empty())
    {
        Scatter(path);
        DrawState(path, uav, ud, getSight(), 0);
    }
    Rays phase = path.phase + GetTurn(path.uav, uav) + GetTurn(path.ud, ud);

    // The state is redrawn in steps, or it would flicker without end at its threshold.
    const double moved = GetDistance(uav, path.uav.anchor) + GetDistance(ud, path.ud.anchor);
    if (los ? *los != path.los || moved >= 1 : moved >= std::min(1.0, m_losDistance / 50))
    {
        phase = phase.unaryExpr(
            [](float angle) { return std::fmod(angle, static_cast<float>(2 * M_PI)); });
        path.phase = phase;
        DrawState(path, uav, ud, getSight(), std::exp(-moved / m_losDistance));
    }

    const Rays cos = phase.cos();
    const Rays sin = phase.sin();
    const double k = path.los ? m_riceFactor : m_nlosRiceFactor;
    double power = 0;
    for (const FadingPath::Branch& branch : path.branches)
    {
        const double real = std::sqrt(k) + (branch.real * cos - branch.imaginary * sin).sum();
        const double imaginary = (branch.real * sin + branch.imaginary * cos).sum();
        power += real * real + imaginary * imaginary;
    }
    return path.level * power / ((k + 1) * static_cast<double>(path.branches.size()));
}

int64_t
Fading::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    m_normal->SetStream(stream + 1);
    return 2;
}

} // namespace ns3::uavmec
