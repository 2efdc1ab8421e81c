// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SHADOWING_H
#define UAV_MEC_SHADOWING_H

#include "ns3/object.h"
#include "ns3/vector.h"

#include <Eigen/Core>
#include <optional>

namespace ns3::uavmec
{

/**
 * Log-normal shadowing, as a fixed random field over the positions of a link's two ends.
 *
 * Its correlation is exp(-(a + b) / distance), where a and b are how far each end has moved. That
 * is Gudmundson's model, for both ends. The field is a sum of plane waves, whose wave vectors
 * follow the spectrum of that correlation. So it holds no history, and it is the same whoever asks,
 * and whenever.
 */
class Shadowing : public Object
{
  public:
    static TypeId GetTypeId();

    bool IsOn() const
    {
        return m_deviation > 0;
    }

    /// The gain in dB, whose mean is 0.
    double GetDb(const Vector& site, const Vector& ud);
    /// It takes this one stream.
    void SetStream(int64_t stream);

  private:
    static constexpr int WAVES = 128;
    /// For each wave: its turns per metre of the six coordinates, and its phase in turns.
    using Waves = Eigen::Matrix<double, WAVES, 7>;

    Waves Draw() const;

    double m_deviation{0}; ///< dB
    double m_distance{0};  ///< m
    int64_t m_stream{-1};
    std::optional<Waves> m_waves;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SHADOWING_H
