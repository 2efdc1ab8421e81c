// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FADING_H
#define UAV_MEC_FADING_H

#include "ns3/object.h"
#include "ns3/random-variable-stream.h"
#include "ns3/uav-mec-air-to-ground.h"

#include <array>

namespace ns3::uavmec
{

/**
 * A sampled LoS state and small-scale fading, as a factor of mean 1 on the mean gain.
 *
 * The state is LoS while a Gauss-Markov process over the distance moved lies below the quantile of
 * P_LoS. The scattered wave is Clarke's, a sum of sinusoids over the UD's position relative to the
 * UAV, so it is correlated as J0(2 pi d / lambda). In LoS a direct wave makes it Rician. Fading is
 * flat over the band, the same both ways, and frozen while nothing moves.
 */
class Fading : public Object
{
  public:
    /// The random state of one link.
    struct Path
    {
        static constexpr size_t WAVES = 16;

        struct Waves
        {
            std::array<double, WAVES> x;     ///< turns per metre
            std::array<double, WAVES> y;     ///< turns per metre
            std::array<double, WAVES> phase; ///< turns

            double Sum(const Vector& offset) const;
        };

        Waves inPhase{};
        Waves quadrature{};
        bool started{false};
        Vector uav; ///< where the state was last drawn
        Vector ud;
        double blockage{0}; ///< standard normal
        bool los{false};
        double level{0}; ///< the state's gain over the mean gain
    };

    static TypeId GetTypeId();
    Fading();

    void SetChannel(const AirToGround& channel)
    {
        m_channel = channel;
    }

    /// The factor on the mean power gain.
    double Sample(Path& path, const Vector& uav, const Vector& ud);
    int64_t AssignStreams(int64_t stream);

  private:
    void Scatter(Path::Waves& waves);
    void DrawState(Path& path, const Vector& uav, const Vector& ud, double correlation);

    double m_frequency{0};   ///< Hz
    double m_riceFactor{0};  ///< K
    double m_losDistance{0}; ///< m
    AirToGround m_channel{};
    Ptr<UniformRandomVariable> m_uniform;
    Ptr<NormalRandomVariable> m_normal;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FADING_H
