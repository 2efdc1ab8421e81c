// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_AIR_TO_GROUND_LOSS_MODEL_H
#define UAV_MEC_AIR_TO_GROUND_LOSS_MODEL_H

#include "ns3/uav-mec-air-to-ground.h"
#include "ns3/uav-mec-propagation-model.h"

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * The mean gain of AirToGround as an ns-3 loss model. It is valid from 1 m, and the same both ways.
 */
class AirToGroundLossModel : public PropagationModel
{
  public:
    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// The formula, with the present values of the attributes.
    AirToGround GetParameters() const
    {
        return {m_referenceGain,
                m_pathLossExponent,
                m_losA,
                m_losB,
                m_nlosGain,
                m_averageInDb,
                m_losModel};
    }

    /// Takes this formula in place of what the attributes say.
    void SetParameters(const AirToGround& formula);

    double GetMeanGain(const Vector& a, const Vector& b) const override;
    LineOfSight GetLineOfSight(const Vector& a, const Vector& b) const override;

  private:
    double m_referenceGain{0};
    double m_pathLossExponent{0};
    double m_losA{0};
    double m_losB{0};
    double m_nlosGain{0};
    bool m_averageInDb{false};
    LosModel m_losModel{LosModel::ELEVATION};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_AIR_TO_GROUND_LOSS_MODEL_H
