// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_FADING_H
#define UAV_MEC_FADING_H

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"
#include "ns3/uav-mec-line-of-sight.h"
#include "ns3/vector.h"

#include <Eigen/Core>
#include <array>
#include <functional>
#include <optional>
#include <vector>

namespace ns3::uavmec
{

/// The random state of one link.
struct FadingPath
{
    static constexpr int RAYS = 20;
    /// One value for each ray.
    using Rays = Eigen::Array<float, RAYS, 1>;

    /// The rays at one end of the link.
    struct End
    {
        Rays azimuth; ///< offsets from the direct wave, in spreads
        Rays zenith;
        /// Radians by which each ray gains on the direct wave, per metre along x, y and z.
        std::array<Rays, 3> turn;
        Vector anchor; ///< where the end was when these were last worked out
    };

    /// The complex amplitude of each ray on one branch of the receiver.
    struct Branch
    {
        Rays real;
        Rays imaginary;
    };

    End uav;
    End ud;
    Rays phase;                   ///< radians, at the anchors
    std::vector<Branch> branches; ///< empty until the first sample
    double blockage{0};           ///< standard normal
    bool los{false};
    double level{0};   ///< the state's gain over the mean gain
    int64_t block{-1}; ///< under block fading, the last that was drawn; level has all of its factor
};

/**
 * A sampled LoS state and small-scale fading, as a factor of mean 1 on the mean gain.
 *
 * The state is LoS while a Gauss-Markov process over the distance moved lies below the quantile of
 * its probability. The scattered wave is a sum of rays. As in 3GPP TR 38.901, each ray has a
 * direction of its own at either end of the link, and its phase turns with the movement of each end
 * along that direction. The rays leave the UAV in a narrow cone and reach the UD from all around,
 * so flying a metre changes the gain less than walking one. A direct wave makes the sum Rician.
 *
 * The receiver combines the power of its branches, which fade independently. Fading is flat over
 * the band, the same both ways, and frozen while nothing moves.
 *
 * With a BlockLength it is the block fading of most papers instead: the state and the scattered
 * wave are drawn anew for each block of time, whatever moves, and hold throughout it.
 */
class Fading : public Object
{
  public:
    static TypeId GetTypeId();
    Fading();

    /// Gives the line of sight of the link as it is now. It is asked only when a state is drawn.
    using GetSight = std::function<LineOfSight()>;

    /// The factor on the mean power gain. A state that buildings give is taken at once, except in
    /// blocks.
    double Sample(FadingPath& path,
                  const Vector& uav,
                  const Vector& ud,
                  const GetSight& getSight,
                  std::optional<bool> los = std::nullopt);
    int64_t AssignStreams(int64_t stream);

    bool IsInBlocks() const
    {
        return !m_blockLength.IsZero();
    }

    /// Whether a factor holds through each period of this length, counted from time 0.
    bool HoldsFor(const Time& period) const
    {
        return IsInBlocks() && m_blockLength.GetTimeStep() % period.GetTimeStep() == 0;
    }

  private:
    double SampleBlock(FadingPath& path, const GetSight& getSight);
    void Scatter(FadingPath& path);
    void DrawState(FadingPath& path,
                   const Vector& uav,
                   const Vector& ud,
                   const LineOfSight& sight,
                   double correlation);
    /// Points the rays of one end around the direction to the other. Spreads are in degrees.
    void Aim(FadingPath::End& end,
             const Vector& here,
             const Vector& there,
             double azimuthSpread,
             double zenithSpread) const;

    double m_frequency{0};  ///< Hz
    double m_riceFactor{0}; ///< K
    double m_nlosRiceFactor{0};
    double m_losDistance{0}; ///< m
    Time m_blockLength;
    uint32_t m_branches{0};
    double m_uavAzimuthLos{0}; ///< degrees, as are the next seven
    double m_uavAzimuthNlos{0};
    double m_uavZenithLos{0};
    double m_uavZenithNlos{0};
    double m_udAzimuthLos{0};
    double m_udAzimuthNlos{0};
    double m_udZenithLos{0};
    double m_udZenithNlos{0};
    Ptr<UniformRandomVariable> m_uniform;
    Ptr<NormalRandomVariable> m_normal;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_FADING_H
